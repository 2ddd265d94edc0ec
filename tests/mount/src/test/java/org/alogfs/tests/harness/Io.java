package org.alogfs.tests.harness;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Lets a step that does input or output stand in a lambda, or in a test that declares nothing. */
public final class Io {
  /** A step with a result. */
  public interface Call<T> {
    T call() throws IOException;
  }

  /** A step without one. */
  public interface Action {
    void run() throws IOException;
  }

  private Io() {}

  public static <T> T get(Call<T> call) {
    try {
      return call.call();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void run(Action action) {
    try {
      action.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
