package org.alogfs.internal.logcat;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.filter.Selection;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.output.FileOutput;
import org.alogfs.internal.logcat.output.Output;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.source.DeviceDirectory;
import org.alogfs.internal.logcat.source.DeviceSource;
import org.alogfs.internal.logcat.source.InputSource;
import org.alogfs.internal.logcat.source.Inputs;
import org.alogfs.internal.logcat.source.RunTimeTags;
import org.alogfs.internal.logcat.source.Source;

/** One run that prints entries: from saved logs, or from a device, once or for good. */
final class Logcat {
  /** About what the objects around an entry take. */
  private static final int OBJECT_BYTES = 128;

  private final Invoker invoker = Invoker.current();
  private final Options options;
  private final Selection selection;

  Logcat(Options options) {
    this.options = options;
    this.selection = new Selection(options);
  }

  void printInputs() {
    Output output = openOutput();
    boolean dividers = options.dividers || options.dialect().dividesSingleLog;
    Inputs inputs = new Inputs(options);
    InputSource source = new InputSource(options, inputs, output::flush);
    selection.times.countBackFrom(inputs::findEnd);
    try {
      printBacklog(source, new Printer(options, selection, output, dividers), options.tail);
    } finally {
      output.flush();
    }
    source.finish();
    selection.finish();
  }

  void printDevice(DeviceDirectory device, List<SourceLog> logs) {
    if (options.process != null || !options.pids.isEmpty()) {
      selection.translatePidsBy(device.foreignPids());
    }
    options.dump |= selection.times.millisLeft() == 0;
    DeviceSource source = new DeviceSource(device, logs, options, selection.times.startNanos());
    Output output = openOutput();
    try {
      boolean dividers = logs.size() > 1 || options.dialect().dividesSingleLog;
      Printer printer = new Printer(options, selection, output, dividers);
      if (options.format.showsProcess()) {
        printer.translatePidsBy(device.foreignPids());
      }
      printer.nameEventsBy(new RunTimeTags(device));
      // A tail that is counted here needs all that is stored in the first round.
      boolean countsTail = options.tail > 0 && options.filtersBeforeTail();
      source.startRound(!options.dump && !countsTail);
      printBacklog(source, printer, source.takesTailItself() && !countsTail ? 0 : options.tail);
      if (!options.dump && options.file == null && !printer.isDone() && invoker.ownsProcess()) {
        Output.exitWhenStandardOutputCloses();
      }
      for (boolean follows = !options.dump; follows && !printer.isDone(); ) {
        output.flush();
        source.reportLost();
        source.awaitMore(selection.times.millisLeft());
        follows = selection.times.millisLeft() != 0;
        source.startRound(follows);
        printAll(counted(source), printer);
      }
    } finally {
      output.flush();
      source.reportLost();
    }
    if (!options.dump && invoker.ownsProcess()) {
      // The JVM's own exit would wait 300 ms for the thread that is in poll.
      LIBC._exit(0);
    }
  }

  private Output openOutput() {
    return options.file == null ? Output.standardOutput() : FileOutput.open(options.file, options);
  }

  /** Leaves out the entries that -t N is not to count. */
  private Source counted(Source all) {
    if (!options.filtersBeforeTail()) {
      return all;
    }
    return () -> {
      SourceEntry item;
      do {
        item = all.next();
      } while (item != null && !selection.acceptsBeforeTail(item.entry()));
      return item;
    };
  }

  private void printBacklog(Source all, Printer printer, int tail) {
    Source source = counted(all);
    if (tail == 0) {
      printAll(source, printer);
      return;
    }
    Queue<SourceEntry> latest = new ArrayDeque<>();
    long heldBytes = 0;
    try {
      for (SourceEntry item = source.next(); item != null; item = source.next()) {
        if (latest.size() == tail) {
          heldBytes -= bytesToHold(latest.remove());
        }
        latest.add(item);
        heldBytes += bytesToHold(item);
        if (!invoker.mayHold(heldBytes)) {
          latest.clear();
          throw Failure.tooManyHeld();
        }
      }
    } finally {
      // Also when the device goes away meanwhile.
      printAll(latest::poll, printer);
      invoker.mayHold(0);
    }
  }

  /** Only a device's entries are counted, since only those have a limit. */
  private static int bytesToHold(SourceEntry item) {
    return item.entry() instanceof BinaryEntry entry ? entry.size() + OBJECT_BYTES : 0;
  }

  private static void printAll(Source source, Printer printer) {
    SourceEntry item;
    while (!printer.isDone() && (item = source.next()) != null) {
      printer.print(item);
    }
  }
}
