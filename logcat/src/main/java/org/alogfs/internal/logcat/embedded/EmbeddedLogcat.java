package org.alogfs.internal.logcat.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.alogfs.internal.logcat.Main;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.options.OptionParser;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.jspecify.annotations.Nullable;

/** One run of logcat on the calling thread, which reaches one server's logs and nothing else. */
public final class EmbeddedLogcat {
  /**
   * An option is refused until it is listed here. List it only if it names no file or server, and
   * matches any regular expression against {@link Invoker#forMatching}.
   */
  private static final Set<String> ALLOWED_OPTIONS =
      Set.of(
          ("-B -D -G -L -P -S -T -b -c -d -e -g -h -m -p -s -t -v --binary --buffer --buffer-size"
                  + " --clear --dividers --format --grep --head --help --last --max-count --pid"
                  + " --print --process --proto --prune --regex --statistics --tag --tail --uid"
                  + " --version --wrap --android --exclude --exclude-tag --ignore-case --until")
              .split(" ", -1));

  private final Path directory;
  private final Map<String, String> environment;
  private final OutputStream out;
  private final OutputStream err;
  private final Cancellation cancellation = new Cancellation();
  private final HeldBytes held = new HeldBytes();
  private final List<Closeable> readers = new ArrayList<>();

  /** Each write to the streams is of whole entries or whole messages. */
  public EmbeddedLogcat(
      Path directory, Map<String, String> environment, OutputStream out, OutputStream err) {
    this.directory = directory;
    this.environment = environment;
    this.out = out;
    this.err = err;
  }

  /**
   * Returns the exit status, which is 127 for what is not allowed.
   *
   * @throws InterruptedIOException if it was cancelled, or a write to its streams failed
   */
  public int run(List<String> arguments, Runnable beforeClearing) throws IOException {
    try {
      int status = new Guest().run(arguments, beforeClearing);
      if (cancellation.isCancelled()) {
        throw new InterruptedIOException();
      }
      return status;
    } finally {
      held.changeTo(0);
      cancellation.close();
      for (Closeable reader : readers) {
        reader.close();
      }
    }
  }

  /** Any thread may call this. It does not wait, and does not end a write that is blocked. */
  public void cancel() {
    cancellation.cancel();
  }

  private void confine(Options options) {
    options.directory = directory;
    for (String log : options.logs) {
      // A mount has unlisted files, such as .control.
      if (log.startsWith(".")) {
        throw Failure.notServed("-b " + Warning.printable(log));
      }
    }
  }

  private void write(OutputStream stream, byte[] bytes, int offset, int length) {
    try {
      stream.write(bytes, offset, length);
    } catch (IOException e) {
      cancel();
    }
  }

  private final class Guest extends Invoker {
    int run(List<String> arguments, Runnable beforeClearing) {
      // beforeClearing may run another logcat on this thread.
      Invoker outer = enter();
      try {
        Options options = OptionParser.parse(arguments.toArray(String[]::new));
        confine(options);
        if (options.clear) {
          beforeClearing.run();
        }
        Main.run(options);
        return 0;
      } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
        return Main.report(e);
      } finally {
        leave(outer);
      }
    }

    @Override
    public boolean ownsProcess() {
      return false;
    }

    @Override
    public @Nullable String variable(String name) {
      return environment.get(name);
    }

    @Override
    public WritableByteChannel output() {
      return new OutputChannel();
    }

    @Override
    public boolean mayRelayToTerminal() {
      return !environment.getOrDefault("TERM", "dumb").equals("dumb");
    }

    @Override
    public void printError(String line) {
      byte[] bytes = (line + "\n").getBytes(UTF_8);
      write(err, bytes, 0, bytes.length);
    }

    @Override
    public boolean allowsOption(String name) {
      return ALLOWED_OPTIONS.contains(name);
    }

    @Override
    public void checkRegex(String regex) {
      RegexLimits.check(regex);
    }

    @Override
    public CharSequence forMatching(String text) {
      cancellation.check();
      return RegexLimits.counting(text, cancellation);
    }

    @Override
    public boolean mayHold(long bytes) {
      return held.changeTo(bytes);
    }

    @Override
    public void closeAtEnd(Closeable reader) {
      readers.add(reader);
    }

    @Override
    public void checkWanted() {
      cancellation.check();
    }

    @Override
    public int awaitReadable(int millis, int... descriptors) {
      return cancellation.awaitReadable(millis, descriptors);
    }
  }

  /** The JDK's own adapter would cut each write into pieces of 8 KiB, in the middle of entries. */
  private final class OutputChannel implements WritableByteChannel {
    @Override
    @SuppressWarnings("ByteBufferBackingArray") // Output wraps an array.
    public int write(ByteBuffer bytes) {
      int length = bytes.remaining();
      EmbeddedLogcat.this.write(out, bytes.array(), bytes.position(), length);
      bytes.position(bytes.limit());
      cancellation.check();
      return length;
    }

    @Override
    public boolean isOpen() {
      return true;
    }

    @Override
    public void close() {}
  }
}
