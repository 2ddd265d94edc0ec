package org.alogfs.internal.logcat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.alogfs.client.LogEntry;
import org.alogfs.internal.linux.UserError;

/**
 * Logcat on standard error, for 'alogfs run --logcat'. It has no banners, and takes its format and
 * filters from ANDROID_PRINTF_LOG and ANDROID_LOG_TAGS. Thread-safe.
 */
public final class Echo {
  private final Options options = new Options();
  private final Output output = Output.standardError();
  private final Printer printer;
  private boolean closed;

  public Echo() {
    try {
      options.format.fallBackTo(System.getenv("ANDROID_PRINTF_LOG"));
      printer = new Printer(options, new Selection(options), output, false);
    } catch (Failure e) {
      throw asUserError(e);
    }
  }

  /** Returns the names of the logs in a mount. */
  public static List<String> logsIn(Path directory) {
    return LogChoice.all(directory);
  }

  /** If standard error is closed, the command must still be able to log, so this never fails. */
  public synchronized void print(String log, LogEntry entry) {
    try {
      if (!closed) {
        printer.print(new Item(new Log(log, log), entry));
        output.flush();
      }
    } catch (Failure e) {
      closed = true;
    }
  }

  /** Prints, from now on, the wanted entries of a mount. Returns the step that prints the last. */
  public Runnable follow(Path directory, Predicate<LogEntry> wanted) {
    options.directory = directory;
    options.logs.add("all");
    try {
      DeviceSource source = new DeviceSource(LogChoice.of(options), options);
      printRound(source, false, entry -> false);
      Thread follower = new Thread(() -> keepPrinting(source, wanted), "alogfs-logcat");
      follower.setDaemon(true);
      follower.start();
      return () -> printLast(source, wanted);
    } catch (Failure e) {
      throw asUserError(e);
    }
  }

  private void keepPrinting(DeviceSource source, Predicate<LogEntry> wanted) {
    try {
      while (!isClosed()) {
        source.awaitMore();
        printRound(source, true, wanted);
      }
    } catch (Failure e) {
      System.err.println(e.getMessage());
    }
  }

  private synchronized void printLast(DeviceSource source, Predicate<LogEntry> wanted) {
    try {
      printRound(source, false, wanted);
    } catch (Failure e) {
      System.err.println(e.getMessage());
    } finally {
      closed = true;
    }
  }

  private synchronized void printRound(
      DeviceSource source, boolean moreFollow, Predicate<LogEntry> wanted) {
    source.startRound(moreFollow);
    for (Item item = source.next(); item != null; item = source.next()) {
      if (wanted.test(item.entry())) {
        print(item.log().name(), item.entry());
      }
    }
  }

  private synchronized boolean isClosed() {
    return closed;
  }

  private static UserError asUserError(Failure failure) {
    return new UserError("%s", String.valueOf(failure.getMessage()));
  }
}
