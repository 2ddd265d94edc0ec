package org.alogfs.internal.alogfs.serve;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.alogfs.client.EventTag;
import org.alogfs.client.EventTags;
import org.alogfs.internal.alogfs.options.Arguments;
import org.alogfs.internal.alogfs.options.Option;
import org.alogfs.internal.journal.EntryText;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.format.EventMessages;
import org.alogfs.internal.logcat.options.Format;
import org.alogfs.internal.services.Services;

/** --journal, and the decoding of entries that it takes. */
public final class JournalOption {
  private JournalOption() {}

  public static void addTo(Services server, Arguments arguments) {
    Path socket = arguments.path(Option.JOURNAL);
    if (socket == null) {
      return;
    }
    EventMessages events = new EventMessages(EventTags.none(), new Format());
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
