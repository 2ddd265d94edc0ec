package org.alogfs.internal.logcat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.alogfs.client.LogEntry;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logcat.entry.Item;
import org.alogfs.internal.logcat.entry.Log;
import org.alogfs.internal.logcat.filter.Selection;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.output.Output;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.source.Device;
import org.alogfs.internal.logcat.source.DeviceSource;
import org.alogfs.internal.logcat.source.LogChoice;
import org.alogfs.internal.logcat.source.RunTimeTags;
import org.jspecify.annotations.Nullable;

/**
 * Logcat on standard error, for 'alogfs run --logcat'. It has no banners, and takes its format and
 * filters from ANDROID_PRINTF_LOG and ANDROID_LOG_TAGS. Thread-safe.
 */
public final class Echo {
  private final Options options = new Options();
  private final Output output = Output.standardError();
  private final Backlog backlog = new Backlog();
  private final Printer printer;

  private Echo(@Nullable Path eventTags) {
    options.tags = eventTags;
    options.format.fallBackTo(System.getenv("ANDROID_PRINTF_LOG"));
    printer = new Printer(options, new Selection(options), output, false);
  }

  /** Events are named by this tags file, or else by the system's. */
  public static Echo start(@Nullable Path eventTags) {
    try {
      Echo echo = new Echo(eventTags);
      inBackground(echo::keepPrinting);
      return echo;
    } catch (Failure e) {
      throw asUserError(e);
    }
  }

  /** Returns the names of the logs in a mount. */
  public static List<String> logsIn(Path directory) {
    return LogChoice.all(directory);
  }

  public void print(String log, LogEntry entry) {
    print(new Item(new Log(log, log), entry));
  }

  private void print(Item item) {
    try {
      backlog.add(item);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns once all that was given has been printed, or nobody is left to wait for that. */
  public void finish(BooleanSupplier worthWaiting) {
    try {
      reportDropped(backlog.drain(worthWaiting));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Prints, from now on, the wanted entries of a mount or a socket directory. Returns the step that
   * reads the last.
   */
  public Runnable follow(Path directory, Predicate<BinaryEntry> wanted) {
    // The first round is thrown away, so a socket need not send all that is stored.
    options.tail = 1;
    try {
      Device device = new Device(directory);
      List<Log> logs = new ArrayList<>(LogChoice.of(Set.of("all"), device));
      logs.removeIf(log -> !log.isNode() && log.name().equals("security"));
      DeviceSource source = new DeviceSource(device, logs, options, OptionalLong.empty());
      printer.nameEventsBy(new RunTimeTags(device));
      readRound(source, false, entry -> false);
      inBackground(() -> reportingFailure(() -> keepReading(source, wanted)));
      return () -> reportingFailure(() -> readRound(source, false, wanted));
    } catch (Failure e) {
      throw asUserError(e);
    }
  }

  private void keepReading(DeviceSource source, Predicate<BinaryEntry> wanted) {
    while (true) {
      source.awaitMore();
      readRound(source, true, wanted);
    }
  }

  private synchronized void readRound(
      DeviceSource source, boolean moreFollow, Predicate<BinaryEntry> wanted) {
    source.startRound(moreFollow);
    for (Item item = source.next(); item != null; item = source.next()) {
      if (item.entry() instanceof BinaryEntry entry && wanted.test(entry)) {
        print(item);
      }
    }
    source.reportLost();
  }

  private void keepPrinting() {
    while (true) {
      try {
        Backlog.Next next = backlog.peek();
        reportDropped(next.dropped());
        emit(() -> printer.print(next.item()));
      } catch (InterruptedException e) {
        return;
      }
      backlog.remove();
    }
  }

  private void reportDropped(long count) {
    if (count > 0) {
      String notice = "alogfs: standard error was not being read; entries not shown: " + count;
      emit(() -> output.pending.putLatin1(notice).put('\n'));
    }
  }

  private void emit(Runnable compose) {
    synchronized (output) {
      try {
        compose.run();
        output.flush();
      } catch (Failure e) {
        // Standard error is closed or full. The command must still be able to log.
      }
    }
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
