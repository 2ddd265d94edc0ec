package org.alogfs.internal.logcat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.alogfs.internal.client.ClientLibc;
import org.alogfs.internal.logcat.entry.Log;
import org.alogfs.internal.logcat.options.Hints;
import org.alogfs.internal.logcat.options.OptionParser;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.output.Output;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.alogfs.internal.logcat.source.LogChoice;

/** Does what the options say, and words the failures. */
public final class Main {
  private static final int STDERR = 2;

  private Main() {}

  public static void main(String[] arguments) {
    try {
      run(OptionParser.parse(arguments));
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
    for (String hint : Hints.of(options, ClientLibc.isTerminal(STDERR))) {
      Warning.print(hint);
    }
    Logcat logcat = new Logcat(options);
    if (!options.inputs.isEmpty()) {
      logcat.printInputs();
      return;
    }
    List<Log> logs = LogChoice.of(options);
    if (!options.clear && !options.printSizes) {
      logcat.printDevice(logs);
      return;
    }
    Output output = Output.standardOutput();
    for (Log log : logs) {
      if (options.clear) {
        Maintenance.clear(log);
      }
      if (options.printSizes) {
        output.pending.put((Maintenance.describeSize(log) + "\n").getBytes(UTF_8));
        output.flush();
      }
    }
  }

  private static void fail(Failure failure) {
    if (!"".equals(failure.getMessage())) {
      System.err.println(failure.getMessage());
    }
    System.exit(failure.status);
  }
}
