package org.alogfs.internal.alogfs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.internal.alogfs.options.Arguments;
import org.alogfs.internal.alogfs.options.Option;
import org.alogfs.internal.protocol.FileNames;

/** Says so when Android's programs will not see the server's properties. */
final class PropertyWarning {
  private static final Path AREA = FileNames.ANDROID_PROPERTIES;

  private PropertyWarning() {}

  /** An area of Android's own is a fault only if the user has given properties for ours. */
  static void printIfDue(Arguments arguments, boolean hasOwnProperties) {
    boolean isAttached = arguments.has(Option.ATTACH);
    if (!Files.exists(AREA)) {
      if (!isAttached) {
        warn("you may not make " + AREA + " here", "Run as root.");
      }
    } else if (hasOwnProperties && !PrivateDev.hasAreaOfSockets()) {
      System.err.println(
          "alogfs: "
              + AREA
              + " is not this server's, so --prop does not reach Android's programs. Remove it, unless it is Android's own.");
    } else if (!isRoots()) {
      boolean mappingWouldHelp =
          !arguments.has(Option.MAP_ROOT) && !isAttached && !PrivateDev.isShared();
      warn(
          "root and its group do not own them here",
          mappingWouldHelp ? "Add --map-root, or run as root." : "Run as root.");
    }
  }

  /** bionic trusts only an area of uid and gid 0, as seen from the program's user namespace. */
  private static boolean isRoots() {
    try {
      return (int) Files.getAttribute(AREA, "unix:uid") == 0
          && (int) Files.getAttribute(AREA, "unix:gid") == 0;
    } catch (IOException gone) {
      return true;
    }
  }

  private static void warn(String cause, String remedy) {
    System.err.println(
        "alogfs: Android's programs will ignore the properties, because "
            + cause
            + ": --prop does not reach them, and logcat of Android 13 and later hangs. "
            + remedy);
  }
}
