package org.alogfs.internal.saved.layout;

/**
 * A new layout needs a constant only if the reading of other lines must tell it from the rest. So
 * '-v time' has none: it is BRIEF after a stamp.
 */
public enum TextLayout {
  BRIEF, // I/Tag( 12): text
  PROCESS, // I( 12) text  (Tag)
  TAG, // I/Tag: text
  THREAD, // I( 12: 34) text
  THREADTIME, // 01-02 03:04:05.678  12  34 I Tag: text
  LONG, // [ 01-02 03:04:05.678  12: 34 I/Tag ], with the text on further lines
  STUDIO, // 01-02 03:04:05.678 12-34/package I/Tag: text, and the newer columns
  UNITY // 2023/01/02 03:04:05.678 12 34 Info Tag text
}
