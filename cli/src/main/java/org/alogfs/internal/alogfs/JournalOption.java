package org.alogfs.internal.alogfs;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.alogfs.client.EventTag;
import org.alogfs.client.EventTags;
import org.alogfs.internal.journal.EntryText;
import org.alogfs.internal.journal.Journal;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.format.EventMessages;
import org.alogfs.internal.server.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** --journal, and the decoding of entries that it takes. */
final class JournalOption {
  private static final String NAME = "--journal";

  @Option(
      names = NAME,
      paramLabel = "SOCKET",
      description =
          "Hand each new entry to systemd's journal. Write --journal alone for its usual socket, or"
              + " --journal=SOCKET.")
  private @Nullable Path socket;

  /** Gives a bare --journal its value, or picocli would take the next word for that. */
  static String[] complete(String[] arguments) {
    return Arrays.stream(arguments)
        .map(word -> word.equals(NAME) ? NAME + "=" + Journal.DEFAULT_SOCKET : word)
        .toArray(String[]::new);
  }

  void addTo(Services server) {
    if (socket == null) {
      return;
    }
    EventMessages events = new EventMessages(EventTags.none(), false);
    IntFunction<Optional<EventTag>> names =
        number -> server.tags.nameOf(number).map(name -> new EventTag(number, name, List.of()));
    server.forwardToJournal(
        socket.toAbsolutePath(),
        (payload, isEvent) -> {
          Message text = isEvent ? events.of(payload, names) : Message.ofText(payload, false);
          return new EntryText(
              text.priority(),
              ByteBuffer.wrap(text.tag()),
              ByteBuffer.wrap(text.bytes(), text.start(), text.end() - text.start()));
        });
  }
}
