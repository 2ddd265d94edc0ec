package org.alogfs.driver;

/**
 * A log at one instant.
 *
 * @param usedBytes what a new reader would find, headers included
 * @param entries how many entries that is
 * @param written entries ever stored
 * @param overwritten entries dropped to make room; flushed ones do not count
 */
public record LogStatistics(
    int size, int usedBytes, long entries, long written, long overwritten) {}
