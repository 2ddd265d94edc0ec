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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.client.DeviceException;
import org.alogfs.client.EventTag;
import org.alogfs.client.EventTags;
import org.alogfs.internal.client.ControlClient;
import org.alogfs.internal.protocol.EventTagNames;
import org.alogfs.internal.protocol.FileNames;
import org.jspecify.annotations.Nullable;

/** The event tags that programs have made while running. Each number is looked up once. */
public final class RunTimeTags implements IntFunction<Optional<EventTag>> {
  private static final int REMEMBERED = 8192;
  private static final String NAME_AND_FIELDS = "\\h++(" + EventTagNames.CHARACTER + "++)(.*)";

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
   * EventTags takes neither numbers of 32 bits nor names such as a.b, which tags made at run time
   * have. So it is given only the fields, under a number and a name that it does take.
   */
  private static Optional<EventTag> find(int number, String lines) {
    Matcher line =
        Pattern.compile("(?m)^" + Integer.toUnsignedString(number) + NAME_AND_FIELDS)
            .matcher(lines);
    if (!line.find()) {
      return Optional.empty();
    }
    return EventTags.parse(("0 name" + line.group(2)).getBytes(UTF_8))
        .byNumber(0)
        .map(tag -> new EventTag(number, line.group(1), tag.fields()));
  }
}
