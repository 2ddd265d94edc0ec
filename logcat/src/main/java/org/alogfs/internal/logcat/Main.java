package org.alogfs.internal.logcat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.alogfs.client.LogReader;
import org.alogfs.internal.client.NativeIo;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.options.Hints;
import org.alogfs.internal.logcat.options.OptionParser;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.output.Output;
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
      run(OptionParser.parse(arguments));
      System.exit(0);
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      System.exit(report(e));
    }
  }

  /** Works for the current {@link Invoker}. Give whatever it throws to {@link #report}. */
  public static void run(Options options) throws IOException {
    try {
      dispatch(options);
    } catch (Failure e) {
      throw e.withUsageStatus(options.dialect().usageStatus);
    }
  }

  /** Prints the message for what has ended a run, and returns the exit status. */
  public static int report(Throwable cause) {
    Failure failure = asFailure(cause);
    if (!"".equals(failure.getMessage())) {
      Invoker.current().printError(String.valueOf(failure.getMessage()));
    }
    return failure.status;
  }

  private static void dispatch(Options options) throws IOException {
    if (options.help) {
      try (InputStream help = Main.class.getResourceAsStream("help.txt")) {
        print(Objects.requireNonNull(help).readAllBytes());
      }
      return;
    }
    if (options.version) {
      String version = Main.class.getPackage().getImplementationVersion();
      print(("logcat (alogfs) " + version + "\n").getBytes(UTF_8));
      return;
    }
    options.format.fallBackTo(Invoker.current().variable("ANDROID_PRINTF_LOG"));
    for (String hint : Hints.of(options, Warning.goesToTerminal())) {
      Warning.print(hint);
    }
    if (Invoker.current().ownsProcess() && Hints.ignoresStandardInput(options)) {
      Warning.print("standard input is a file, which is not read. To read it, give --input -");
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

  private static void print(byte[] text) {
    Output output = Output.standardOutput();
    output.pending.put(text);
    output.flush();
  }

  private static Failure asFailure(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return Failure.tooManyHeld();
    }
    if (cause instanceof StackOverflowError) {
      return Failure.of("a regular expression is too deep for a message. Use [ab]* for (a|b)*.");
    }
    return cause instanceof Failure known
        ? known
        : Failure.of("internal error; please report it: " + cause);
  }
}
