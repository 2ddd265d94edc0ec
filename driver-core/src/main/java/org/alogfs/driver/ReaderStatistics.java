package org.alogfs.driver;

/**
 * A reader at one instant. On ABI 2 the counts include entries that this reader may not see.
 *
 * @param lost entries overwritten before this reader got to them
 */
public record ReaderStatistics(int backlogBytes, long backlogEntries, long lost) {}
