package org.alogfs.internal.alogfs;

/**
 * Loads what a mount needs, without mounting, for the class archive that speeds up later starts.
 */
final class WarmUp {
  private WarmUp() {}

  static boolean isWanted() {
    return System.getenv("ALOGFS_WRITE_CLASS_ARCHIVE") != null;
  }

  static void run() {
    Main.commandLine("").execute("status", "/dev/null");
    // Gets as far as finding that this is no directory.
    Main.commandLine("").execute("mount", "--size=64K", "--abi=1", "/dev/null");
  }
}
