package org.alogfs.internal.logcat.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.alogfs.client.DeviceException;
import org.alogfs.client.EventTag;
import org.alogfs.client.EventTags;
import org.alogfs.internal.client.ControlClient;
import org.alogfs.internal.protocol.FileNames;
import org.jspecify.annotations.Nullable;

/** The event tags that programs have made while running. Each number is looked up once. */
public final class RunTimeTags implements IntFunction<Optional<EventTag>> {
  private static final int REMEMBERED = 8192;

  private final DeviceDirectory device;
  private final Map<Integer, Optional<EventTag>> known = new HashMap<>();
  private @Nullable ControlClient commands;
  private boolean hasAsked;

  public RunTimeTags(DeviceDirectory device) {
    this.device = device;
  }

  @Override
  public Optional<EventTag> apply(int number) {
    if (known.size() == REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(
        number, key -> find(key, askServer(key)).or(() -> find(key, readFile())));
  }

  private String askServer(int number) {
    commands = hasAsked ? commands : device.commands();
    hasAsked = true;
    try {
      String reply =
          commands == null ? "" : commands.ask("getEventTag id=" + Integer.toUnsignedLong(number));
      return Objects.requireNonNullElse(ControlClient.unframe(reply), "");
    } catch (DeviceException e) {
      // The entries matter more than their names.
      commands = null;
      return "";
    }
  }

  /** The file belongs to the device in /dev, and to no other. */
  private String readFile() {
    if (!device.directory.startsWith("/dev")
        || !Files.isRegularFile(FileNames.RUN_TIME_EVENT_TAGS)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(FileNames.RUN_TIME_EVENT_TAGS)) {
      return new String(in.readNBytes(EventTags.MAX_FILE_BYTES), UTF_8);
    } catch (IOException e) {
      return "";
    }
  }

  /**
   * Such numbers use all 32 bits, which EventTags does not take, so the line is parsed with 0 in
   * place of its number.
   */
  private static Optional<EventTag> find(int number, String lines) {
    String start = Integer.toUnsignedString(number);
    return lines
        .lines()
        .filter(line -> line.startsWith(start + "\t") || line.startsWith(start + " "))
        .findFirst()
        .map(line -> EventTags.parse(("0" + line.substring(start.length())).getBytes(UTF_8)))
        .flatMap(tags -> tags.byNumber(0))
        .map(tag -> new EventTag(number, tag.name(), tag.fields()));
  }
}
