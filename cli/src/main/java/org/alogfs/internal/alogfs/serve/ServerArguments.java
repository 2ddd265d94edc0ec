package org.alogfs.internal.alogfs.serve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.alogfs.driver.Abi;
import org.alogfs.internal.alogfs.options.Arguments;
import org.alogfs.internal.alogfs.options.Option;
import org.alogfs.internal.alogfs.options.Subcommand;
import org.alogfs.internal.alogfs.options.UsageError;
import org.alogfs.internal.handover.Handover;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logd.PropertyProblem;
import org.alogfs.internal.mount.EngineKind;
import org.alogfs.internal.properties.Properties;
import org.alogfs.internal.protocol.ProcessRoot;
import org.alogfs.internal.services.ServerOptions;
import org.jspecify.annotations.Nullable;

/**
 * Checks the options that mount, logd and run share, and turns them into a server's.
 *
 * @param defaultProperties given those of --prop, returns those that any option overrides
 */
public record ServerArguments(
    Arguments arguments, UnaryOperator<Map<String, String>> defaultProperties) {
  public ServerArguments(Arguments arguments) {
    this(arguments, UnaryOperator.identity());
  }

  /** The doors' places, the kernel's log and the tags file depend on the subcommand. */
  public ServerOptions toOptions(
      @Nullable Path nodes,
      @Nullable Path sockets,
      @Nullable Path kernelLog,
      @Nullable Path eventTags) {
    if (arguments.has(Option.SALVAGE) && !arguments.has(Option.STORE)) {
      throw new UsageError("--salvage works on a store. Add --store DIR.");
    }
    if (kernelLog != null && sockets == null) {
      throw new UsageError("the kernel log is read through the sockets. Add --logd SOCKET_DIR.");
    }
    refusePid(nodes);
    refusePid(sockets);
    String mode = arguments.text(Option.MODE);
    String group = arguments.text(Option.GROUP);
    return new ServerOptions(
        nodes,
        sockets,
        engine(),
        abi(),
        RingSizes.of(nodes != null, sockets != null, extraLogs(), arguments.all(Option.SIZE)),
        mode == null ? null : permissions(mode),
        group == null ? null : groupId(group),
        arguments.has(Option.PROTECT_FLUSH),
        arguments.path(Option.STORE),
        arguments.has(Option.SALVAGE),
        arguments.path(Option.PID_FILE),
        new ServerOptions.LogdOptions(
            arguments.has(Option.ANDROID_IDS),
            properties(),
            arguments.path(Option.PROPERTY_AREA),
            kernelLog,
            eventTags,
            arguments.subcommand() == Subcommand.RUN));
  }

  private static void refusePid(@Nullable Path place) {
    if (place != null && ProcessRoot.namedBy(place) != null) {
      throw new UsageError(
          place
              + " names a server that is running. For a new one give a directory, such as ./"
              + place
              + ".");
    }
  }

  @SuppressWarnings("StringSplitter") // A comma at the end is allowed.
  private List<String> extraLogs() {
    List<String> names = new ArrayList<>();
    for (String list : arguments.all(Option.LOG)) {
      names.addAll(List.of(list.split(",")));
    }
    return names;
  }

  /** A JVM that takes over finds them in the shared state. A file may be gone, or was a pipe. */
  private Map<String, String> properties() {
    return Handover.inFirstJvm(this::readProperties).orElse(Map.of());
  }

  private Map<String, String> readProperties() {
    Map<String, String> given = givenProperties();
    Map<String, String> all = new LinkedHashMap<>(defaultProperties.apply(given));
    PropertyFiles files =
        new PropertyFiles(given, warning -> System.err.println("alogfs: " + warning));
    for (String file : arguments.all(Option.PROP_FILE)) {
      try {
        files.read(Path.of(file), PropertyFiles.Imports.ON_HOST, PropertyFiles.ReadOnlyValue.LAST);
      } catch (IOException e) {
        throw new UserError(
            "cannot read %s: %s. Give --prop-file a file of NAME=VALUE lines.",
            file, UserError.reason(e));
      }
    }
    all.putAll(files.properties());
    return all;
  }

  private Map<String, String> givenProperties() {
    Map<String, String> byName = new LinkedHashMap<>();
    for (String property : arguments.all(Option.PROP)) {
      String[] parts = Properties.asBytes(property).split("=", 2);
      if (parts.length < 2) {
        throw new UsageError("bad --prop '" + property + "': write it as NAME=VALUE.");
      }
      PropertyProblem problem = PropertyProblem.of(parts[0], parts[1]);
      if (problem != null) {
        throw new UsageError("bad --prop '" + property + "': " + problem);
      }
      byName.put(parts[0], parts[1]);
    }
    return byName;
  }

  private EngineKind engine() {
    String engine = Objects.toString(arguments.text(Option.ENGINE), EngineKind.DIRECT.label());
    for (EngineKind kind : EngineKind.values()) {
      if (kind.label().equals(engine)) {
        return kind;
      }
    }
    throw new UsageError("--engine is direct or jnr-fuse, not '" + engine + "'.");
  }

  private Abi abi() {
    String abi = Objects.toString(arguments.text(Option.ABI), "1");
    return switch (abi) {
      case "1" -> Abi.V1;
      case "2" -> Abi.V2;
      default -> throw new UsageError("--abi is 1 or 2, not '" + abi + "'.");
    };
  }

  private static int permissions(String text) {
    if (!text.matches("0?[0-7]{1,3}")) {
      throw new UsageError("--mode is three octal digits, such as 0662, not '" + text + "'.");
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
                new UsageError(
                    "there is no group '" + text + "'. Make it with groupadd, or give a number."));
  }
}
