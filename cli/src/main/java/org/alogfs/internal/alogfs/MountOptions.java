package org.alogfs.internal.alogfs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.alogfs.driver.Abi;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.mount.EngineKind;
import org.alogfs.internal.protocol.ProcessRoot;
import org.alogfs.internal.server.ServerOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that mount, logd and run share. */
final class MountOptions {
  @Option(names = "--engine", paramLabel = "NAME", description = "direct (default) or jnr-fuse.")
  private String engine = EngineKind.DIRECT.label();

  @Option(
      names = "--abi",
      paramLabel = "1|2",
      description = "1 (default) is the driver of Android 1 and 2; 2 is that of Android 4.")
  private String abi = "1";

  @Option(
      names = "--size",
      paramLabel = "[LOG=]SIZE",
      description =
          "The ring size of every log, or of one: a power of two from 16K to 1G."
              + " Default: 64K for nodes other than events, else 256K.")
  private List<String> sizes = new ArrayList<>();

  @Option(
      names = "--log",
      paramLabel = "NAME",
      split = ",",
      description = "Add a log beside main, system, radio and events.")
  private List<String> logs = new ArrayList<>();

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "The logs' permissions, in octal. Default: 0662, and 0666 with ABI 2.")
  private @Nullable String mode;

  @Option(
      names = "--group",
      paramLabel = "GROUP",
      description = "The logs' group, by name or number. Its members may read them.")
  private @Nullable String group;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Keep the logs in files here, so that they outlive the server.")
  private @Nullable Path store;

  @Option(
      names = "--salvage",
      description =
          "If the store is damaged or has another size or ABI, go on with its whole entries, and"
              + " keep the old files.")
  private boolean salvage;

  @Option(names = "--pid-file", paramLabel = "FILE", description = "Write the server's pid here.")
  private @Nullable Path pidFile;

  @Mixin private PropertyOptions android;

  @Mixin JournalOption journal;

  private @Nullable Path eventTags;
  private boolean isRun;

  boolean setsProperties() {
    return android.setsAny();
  }

  /** Adapts them to the private /dev, and to the tags file of --root. */
  void adaptToRun(@Nullable Path rootsEventTags) {
    isRun = true;
    eventTags = rootsEventTags;
    android.readHostsKernelLog();
  }

  ServerOptions toServerOptions(
      @Nullable Path directory, @Nullable Path sockets, CommandLine command) {
    try {
      if (salvage && store == null) {
        throw new IllegalArgumentException("--salvage works on a store. Add --store DIR.");
      }
      for (Path place : Arrays.asList(directory, sockets)) {
        if (place != null && ProcessRoot.namedBy(place) != null) {
          throw new IllegalArgumentException(
              place
                  + " names a server that is running. For a new one give a directory, such as ./"
                  + place
                  + ".");
        }
      }
      return new ServerOptions(
          directory,
          sockets,
          engine(),
          abi(),
          RingSizes.of(directory != null, sockets != null, logs, sizes),
          mode == null ? null : permissions(mode),
          group == null ? null : groupId(group),
          store,
          salvage,
          pidFile,
          android.get(sockets != null, eventTags, isRun));
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command, e.getMessage());
    }
  }

  private EngineKind engine() {
    for (EngineKind kind : EngineKind.values()) {
      if (kind.label().equals(engine)) {
        return kind;
      }
    }
    throw new IllegalArgumentException("--engine is direct or jnr-fuse, not '" + engine + "'.");
  }

  private Abi abi() {
    return switch (abi) {
      case "1" -> Abi.V1;
      case "2" -> Abi.V2;
      default -> throw new IllegalArgumentException("--abi is 1 or 2, not '" + abi + "'.");
    };
  }

  private static int permissions(String text) {
    if (!text.matches("0?[0-7]{1,3}")) {
      throw new IllegalArgumentException(
          "--mode is three octal digits, such as 0662, not '" + text + "'.");
    }
    return Integer.parseInt(text, 8);
  }

  private static int groupId(String text) {
    // The largest number of all means "no group" to the kernel.
    if (text.matches("\\d{1,10}") && Long.parseLong(text) < 0xffff_ffffL) {
      return Integer.parseUnsignedInt(text);
    }
    return Linux.groupId(text)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no group '" + text + "'. Make it with groupadd, or give a number."));
  }
}
