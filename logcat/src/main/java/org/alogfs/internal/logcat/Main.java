package org.alogfs.internal.logcat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.alogfs.client.LogReader;
import org.alogfs.internal.client.NativeIo;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.options.Hints;
import org.alogfs.internal.logcat.options.OptionParser;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.output.RotatedFiles;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.alogfs.internal.logcat.source.DeviceDirectory;
import org.alogfs.internal.logcat.source.LogChoice;
import org.alogfs.internal.logcat.source.ResumePoint;
import org.alogfs.internal.protocol.Notice;
import org.alogfs.internal.saved.SavedLog;

/** Does what the options say, and turns each failure into a message and an exit status. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    try {
      if (ClassArchive.isBeingWritten()) {
        ClassArchive.loadJarsOf(Main.class, LogReader.class, SavedLog.class, Notice.class);
        // A call that fails on purpose, so that the classes which fetch errno are archived too.
        NativeIo.open("", 0);
      }
      Options options = OptionParser.parse(arguments);
      try {
        run(options);
      } catch (Failure e) {
        throw e.withUsageStatus(options.dialect().usageStatus);
      }
      System.exit(0);
    } catch (Failure e) {
      fail(e);
    } catch (OutOfMemoryError e) {
      fail(Failure.of("out of memory. Give -t a smaller count."));
    } catch (StackOverflowError e) {
      fail(Failure.of("the expression of -e is too deep for a message. Use [ab]* for (a|b)*."));
    } catch (IOException | RuntimeException | LinkageError e) {
      fail(Failure.of("internal error; please report it: " + e));
    }
  }

  private static void run(Options options) throws IOException {
    if (options.help) {
      try (InputStream help = Main.class.getResourceAsStream("help.txt")) {
        Objects.requireNonNull(help).transferTo(System.out);
      }
      return;
    }
    if (options.version) {
      System.out.println("logcat (alogfs) " + Main.class.getPackage().getImplementationVersion());
      return;
    }
    options.format.fallBackTo(System.getenv("ANDROID_PRINTF_LOG"));
    for (String hint : Hints.of(options, Warning.goesToTerminal())) {
      Warning.print(hint);
    }
    if (options.file != null && options.fileId != null) {
      RotatedFiles.keepOnlyIfOf(options.fileId, options.file, options.rotateCount);
    }
    ResumePoint.apply(options);
    Logcat logcat = new Logcat(options);
    if (!options.inputs.isEmpty()) {
      logcat.printInputs();
      return;
    }
    if (options.clear && options.file != null) {
      RotatedFiles.delete(options.file, options.rotateCount);
    }
    if (options.onlyDeletesFiles()) {
      return;
    }
    DeviceDirectory device = new DeviceDirectory(options.directory);
    List<SourceLog> logs = LogChoice.of(options.logs, device, options.dialect());
    if (options.isMaintenance()) {
      new Maintenance(device, options).run(logs);
    } else {
      logcat.printDevice(device, logs);
    }
  }

  private static void fail(Failure failure) {
    if (!"".equals(failure.getMessage())) {
      System.err.println(failure.getMessage());
    }
    System.exit(failure.status);
  }
}
