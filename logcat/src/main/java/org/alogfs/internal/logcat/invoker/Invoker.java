package org.alogfs.internal.logcat.invoker;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.channels.WritableByteChannel;
import org.alogfs.internal.client.NativeIo;
import org.alogfs.internal.linux.Linux;
import org.jspecify.annotations.Nullable;

/**
 * Whom logcat works for. This class is the usual one: the user who started its process, and who may
 * ask for anything. 'alogfs adb' runs many logcats in one JVM, each on a thread that has an invoker
 * of its own. So logcat must use this, and never System, for its streams and its environment.
 */
public class Invoker {
  private static final Invoker USER = new Invoker();
  private static final ThreadLocal<Invoker> OF_THREAD = new ThreadLocal<>();

  public static Invoker current() {
    Invoker own = OF_THREAD.get();
    return own != null ? own : USER;
  }

  /** Makes this the current one of this thread, and returns the one to give to {@link #leave}. */
  protected final Invoker enter() {
    Invoker outer = current();
    OF_THREAD.set(this);
    return outer;
  }

  protected final void leave(Invoker outer) {
    OF_THREAD.set(outer);
  }

  /** If not, logcat must not exit, or look at the process's standard streams or at any file. */
  public boolean ownsProcess() {
    return true;
  }

  public @Nullable String variable(String name) {
    return System.getenv(name);
  }

  public WritableByteChannel output() {
    return new FileOutputStream(FileDescriptor.out).getChannel();
  }

  /** Returns whether the output may end on a terminal that we cannot see. */
  public boolean mayRelayToTerminal() {
    return false;
  }

  public void printError(String line) {
    System.err.println(line);
  }

  /** Takes an option's full name, such as -d or --tail. */
  public boolean allowsOption(String name) {
    return true;
  }

  /** May refuse a regular expression before it is compiled. */
  public void checkRegex(String regex) {}

  /** Returns the text to match a regular expression against, which may limit the work. */
  public CharSequence forMatching(String text) {
    return text;
  }

  /** Notes how many bytes of entries are now held for -t N, and returns whether they may be. */
  public boolean mayHold(long bytes) {
    return true;
  }

  /** The end of a process closes everything, so this does nothing. */
  public void closeAtEnd(Closeable reader) {}

  /** Call in every long loop. It fails once nobody wants the output any more. */
  public void checkWanted() {}

  /** Waits for input as {@link NativeIo#poll} does, but also fails as {@link #checkWanted} does. */
  public int awaitReadable(int millis, int... descriptors) {
    return NativeIo.poll(Linux.POLLIN, millis, descriptors);
  }
}
