package org.alogfs.internal.shared;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Mapping;
import org.alogfs.internal.linux.UserError;

/** A mapping of the shared state, which {@link Layout} describes. */
public final class SharedState {
  /** Not 1, which a JVM of 0.2.0 would take for the version of its own layout. */
  private static final long IN_USE = 2;

  private final ByteBuffer memory;
  private final boolean inherited;

  /** Takes zeros for a new server, or what an earlier JVM of this one left. */
  public SharedState(ByteBuffer memory) {
    this.memory = memory;
    SharedLongs header = fields(Layout.HEADER);
    inherited = header.get(Layout.Header.IN_USE) != 0;
    header.publish(Layout.Header.IN_USE, IN_USE);
  }

  /** Maps a file that is empty, or that an earlier JVM left. */
  public static SharedState of(int fd) throws IOException {
    Linux.check(LIBC.ftruncate(fd, Layout.BYTES));
    return new SharedState(Mapping.ofFile(fd, 0, Layout.BYTES));
  }

  /** Returns one that no later process will see. */
  public static SharedState unshared() {
    try {
      return new SharedState(Mapping.anonymous(Layout.BYTES));
    } catch (IOException e) {
      throw new UserError("%s. Raise the limits that 'ulimit -a' shows.", UserError.reason(e));
    }
  }

  /**
   * Runs a step that gives a part of the state its first content. A JVM that takes over skips the
   * step, and finds what its predecessor has left there.
   */
  public void initialize(Runnable step) {
    if (!inherited) {
      step.run();
    }
  }

  /** Returns the same memory as the next JVM would find it. */
  public SharedState inherit() {
    return new SharedState(memory);
  }

  public ByteBuffer bytes(Layout.Section section) {
    return memory.slice(section.offset(), section.length()).order(ByteOrder.nativeOrder());
  }

  public SharedLongs fields(Layout.Section section) {
    return new SharedLongs(bytes(section));
  }

  public SharedText text(Layout.Section section) {
    return new SharedText(bytes(section));
  }
}
