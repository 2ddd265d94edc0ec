package org.alogfs.internal.adb.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.alogfs.internal.adb.transport.Duplex;

/**
 * What a process would have: three streams, an environment, and a signal to end.
 *
 * @param whenClosed takes the action that ends the program: see {@link Duplex#whenClosed}
 */
public record ProgramIo(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Map<String, String> environment,
    Consumer<Runnable> whenClosed) {

  /** For the services whose data is bare bytes. As on Android, errors are mixed into the output. */
  public static ProgramIo bare(Duplex stream) {
    return new ProgramIo(
        stream.input(), stream.output(), stream.output(), new HashMap<>(), stream::whenClosed);
  }

  public void print(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }

  public ProgramIo withoutEnding() {
    return new ProgramIo(in, out, err, environment, action -> {});
  }

  public ProgramIo withOutput(OutputStream other) {
    return new ProgramIo(in, other, err, environment, whenClosed);
  }

  public ProgramIo withErrors(OutputStream other) {
    return new ProgramIo(in, out, other, environment, whenClosed);
  }
}
