package org.alogfs.internal.protocol;

/** The replies to logd's commands that clients compare with. */
public final class Replies {
  public static final String SUCCESS = "success";
  public static final String NOT_PERMITTED = "Permission Denied";

  private Replies() {}
}
