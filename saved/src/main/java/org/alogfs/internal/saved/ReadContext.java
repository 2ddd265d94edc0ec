package org.alogfs.internal.saved;

/** What a {@link SavedLog} needs from its caller. */
public interface ReadContext {
  /** What the content cannot always tell. */
  enum Form {
    AUTO,
    V1,
    V2,
    V3,
    /** Each line is a message, with no other field. */
    RAW
  }

  Form form();

  /** Waits at most this long, and returns whether a read would return at once. */
  boolean awaitInput(int millis);

  /** Takes a remark for the user. */
  void note(String remark);
}
