package org.alogfs.internal.core;

/**
 * The part of a node's stat that its owner can change.
 *
 * @param permissions the mode without the file type
 * @param time seconds since the epoch; like a device's, it does not move with writes
 */
public record Attributes(int permissions, int uid, int gid, long time) {}
