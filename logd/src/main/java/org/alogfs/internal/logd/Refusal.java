package org.alogfs.internal.logd;

/** Ends a command early. Its message is the whole reply. */
public final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  public static final String NOT_PERMITTED = "Permission Denied";

  public Refusal(String reply) {
    super(reply, null, false, false);
  }

  public static void unlessPermitted(boolean permitted) throws Refusal {
    if (!permitted) {
      throw new Refusal(NOT_PERMITTED);
    }
  }
}
