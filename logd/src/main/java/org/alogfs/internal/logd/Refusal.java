package org.alogfs.internal.logd;

import org.alogfs.internal.protocol.Replies;

/** Ends a command early. Its message is the whole reply. */
public final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  public Refusal(String reply) {
    super(reply, null, false, false);
  }

  public static void unlessPermitted(boolean permitted) throws Refusal {
    if (!permitted) {
      throw new Refusal(Replies.NOT_PERMITTED);
    }
  }
}
