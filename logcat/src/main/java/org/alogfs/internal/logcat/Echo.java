package org.alogfs.internal.logcat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.alogfs.client.EventTag;
import org.alogfs.internal.client.NativeIo;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.filter.Selection;
import org.alogfs.internal.logcat.options.OptionParser;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.output.Output;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.source.DeviceDirectory;
import org.alogfs.internal.logcat.source.DeviceSource;
import org.alogfs.internal.logcat.source.LogChoice;
import org.alogfs.internal.logcat.source.RunTimeTags;
import org.alogfs.internal.protocol.LogIds;
import org.jspecify.annotations.Nullable;

/**
 * The text of 'alogfs run --logcat', for standard error. It has no banners, and takes its format
 * and filters from ALOGFS_ANDROID, ANDROID_PRINTF_LOG and ANDROID_LOG_TAGS. Thread-safe.
 */
public final class Echo {
  private final Options options = OptionParser.parse();
  private final Output output = Output.forStandardError();
  private final Printer printer;

  private Echo(@Nullable Path eventTags) {
    options.tags = eventTags;
    options.format.fallBackTo(System.getenv("ANDROID_PRINTF_LOG"));
    printer = new Printer(options, new Selection(options), output, false);
  }

  /** Events are named by this tags file, or else by the system's. */
  public static Echo create(@Nullable Path eventTags) {
    try {
      return new Echo(eventTags);
    } catch (Failure e) {
      throw asUserError(e);
    }
  }

  /** Gives the names of the events that the tags file does not know. */
  public void nameEventsBy(IntFunction<Optional<String>> names) {
    printer.nameEventsBy(
        number -> names.apply(number).map(name -> new EventTag(number, name, List.of())));
  }

  /** Returns an entry's lines: none if the filters hide it. */
  public synchronized byte[] format(String log, BinaryEntry entry) {
    printer.print(new SourceEntry(new SourceLog(log, log), entry));
    byte[] lines = Arrays.copyOf(output.pending.array(), output.pending.length());
    output.pending.clear();
    return lines;
  }

  /**
   * Hands on, from now on, each entry of a mount or a socket directory, with its log's name.
   * Returns a step that hands on all that has been written so far.
   */
  public Runnable follow(Path directory, BiConsumer<String, BinaryEntry> taker) {
    // The first round is thrown away, so a socket need not send all that is stored.
    options.tail = 1;
    options.spills = true;
    try {
      DeviceDirectory device = new DeviceDirectory(directory);
      List<SourceLog> logs = new ArrayList<>(LogChoice.of(Set.of("all"), device));
      logs.removeIf(log -> !log.isNode() && log.name().equals("security"));
      // Only the sockets can keep a burst for us.
      if (device.sockets() != null) {
        logs.replaceAll(
            log ->
                LogIds.hasNode(LogIds.of(log.name()))
                    ? new SourceLog(log.name(), log.name())
                    : log);
      }
      DeviceSource source = new DeviceSource(device, logs, options, OptionalLong.empty());
      printer.nameEventsBy(new RunTimeTags(device));
      readRound(source, false, (log, entry) -> {});
      inBackground(() -> reportingFailure(() -> keepReading(source, taker)));
      return () -> reportingFailure(() -> readRound(source, false, taker));
    } catch (Failure e) {
      throw asUserError(e);
    }
  }

  private void keepReading(DeviceSource source, BiConsumer<String, BinaryEntry> taker) {
    while (true) {
      source.awaitMore(NativeIo.FOREVER);
      readRound(source, true, taker);
    }
  }

  private synchronized void readRound(
      DeviceSource source, boolean moreFollow, BiConsumer<String, BinaryEntry> taker) {
    source.startRound(moreFollow);
    for (SourceEntry item = source.next(); item != null; item = source.next()) {
      if (item.entry() instanceof BinaryEntry entry) {
        taker.accept(item.log().name(), entry);
      }
    }
    source.reportLost();
  }

  private static void reportingFailure(Runnable reading) {
    try {
      reading.run();
    } catch (Failure e) {
      System.err.println(e.getMessage());
    }
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "alogfs-logcat");
    thread.setDaemon(true);
    thread.start();
  }

  private static UserError asUserError(Failure failure) {
    return new UserError("%s", String.valueOf(failure.getMessage()));
  }
}
