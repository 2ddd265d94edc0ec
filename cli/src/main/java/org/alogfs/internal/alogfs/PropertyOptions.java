package org.alogfs.internal.alogfs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.alogfs.internal.properties.Properties;
import org.alogfs.internal.server.PrivateDev;
import org.alogfs.internal.server.ServerOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The server options that stand for the rest of an Android system. */
final class PropertyOptions {
  @Option(
      names = "--android-ids",
      description = "Trust the uids and gids that Android does (1000, 1007) at the sockets.")
  private boolean androidIds;

  @Option(
      names = "--prop",
      paramLabel = "NAME=VALUE",
      description = "Set a property, such as log.tag.TAG=W; repeatable.")
  private List<String> properties = new ArrayList<>();

  @Option(
      names = "--property-area",
      paramLabel = "FILE",
      description = "Keep the properties here, as Android's /dev/__properties__.")
  private @Nullable Path propertyArea;

  @Option(
      names = "--kernel-log",
      paramLabel = "FILE",
      description = "Log the kernel's lines, from /dev/kmsg or the like.")
  private @Nullable Path kernelLog;

  void readHostsKernelLog() {
    kernelLog = kernelLog == null ? null : PrivateDev.hostsKernelLog(kernelLog);
  }

  boolean setsAny() {
    return !properties.isEmpty();
  }

  /** Bad input is an IllegalArgumentException. */
  ServerOptions.LogdOptions get(boolean hasSockets, @Nullable Path eventTags, boolean isRun) {
    if (kernelLog != null && !hasSockets) {
      throw new IllegalArgumentException(
          "the kernel log is read through the sockets. Add --logd SOCKET_DIR.");
    }
    Map<String, String> byName = new LinkedHashMap<>();
    for (String property : properties) {
      String[] parts = asBytes(property).split("=", 2);
      String problem =
          parts.length < 2 ? "write it as NAME=VALUE." : Properties.problem(parts[0], parts[1]);
      if (problem != null) {
        throw new IllegalArgumentException("bad --prop '" + property + "': " + problem);
      }
      byName.put(parts[0], parts[1]);
    }
    return new ServerOptions.LogdOptions(
        androidIds, byName, propertyArea, kernelLog, eventTags, isRun);
  }

  /** Returns a char for each byte of the text's UTF-8. */
  static String asBytes(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }
}
