package org.alogfs.internal.protocol;

import java.nio.file.Path;

/** Where a client finds a server, and what the files there are called. */
public final class FileNames {
  /** The environment variable that names a mount or a socket directory in place of the defaults. */
  public static final String DIRECTORY_VARIABLE = "ALOGFS_DIR";

  public static final Path DEFAULT_NODES = Path.of("/dev/log");
  public static final Path DEFAULT_SOCKETS = Path.of("/dev/socket");

  // In a socket directory.
  public static final String WRITE_SOCKET = "logdw";
  public static final String READ_SOCKET = "logdr";
  public static final String CONTROL_SOCKET = "logd";
  public static final String PROPERTY_SOCKET = "property_service";

  // In a socket directory of ours, and unlisted in a mount.
  public static final String NOTICE = ".alogfs";
  public static final String PROPERTIES = ".properties";

  // Unlisted in a mount.
  public static final String CONTROL = ".control";
  public static final String COMMAND = ".command";

  /** Unlisted in the mount of 'alogfs run', where /dev/kmsg is a link to it. */
  public static final String KMSG = ".kmsg";

  // Where Android's own programs look.
  public static final Path ANDROID_PROPERTIES = Path.of("/dev/__properties__");
  public static final Path SYSTEM_EVENT_TAGS = Path.of("/system/etc/event-log-tags");
  public static final Path RUN_TIME_EVENT_TAGS = Path.of("/dev/event-log-tags");

  private FileNames() {}
}
