package org.alogfs.internal.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.kenai.jffi.CallContext;
import com.kenai.jffi.CallingConvention;
import com.kenai.jffi.Invoker;
import com.kenai.jffi.LastError;
import com.kenai.jffi.Library;
import com.kenai.jffi.MemoryIO;
import com.kenai.jffi.Type;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Calls C code at an address, with three words or six; a function that wants fewer ignores the
 * rest.
 *
 * <p>It uses jffi directly. jnr-ffi's generated bindings would double a short command's run time.
 */
final class Ffi {
  static {
    // jffi unpacks its library through a channel, which a pending interrupt would close for good.
    boolean interrupted = Thread.interrupted();
    Library.getDefault();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  static final MemoryIO MEMORY = MemoryIO.getInstance();

  private static final Invoker INVOKER = Invoker.getInstance();
  private static final CallContext THREE_WORDS = words(3);
  private static final CallContext SIX_WORDS = words(6);

  private Ffi() {}

  /** Returns the errno of this thread's last call. */
  static int errno() {
    return LastError.getInstance().get();
  }

  static long call(long address, long first, long second, long third) {
    return INVOKER.invokeN3(THREE_WORDS, address, first, second, third);
  }

  static long call(
      long address, long first, long second, long third, long fourth, long fifth, long sixth) {
    return INVOKER.invokeN6(SIX_WORDS, address, first, second, third, fourth, fifth, sixth);
  }

  /** Passes a copy of each string, buffer and array, and copies the arrays back. */
  static long callWithCopies(long address, Object... arguments) {
    long[] words = new long[6];
    for (int i = 0; i < arguments.length; i++) {
      words[i] = arguments[i] instanceof Number number ? number.longValue() : copyOf(arguments[i]);
    }
    try {
      return call(address, words[0], words[1], words[2], words[3], words[4], words[5]);
    } finally {
      for (int i = 0; i < arguments.length; i++) {
        if (!(arguments[i] instanceof Number)) {
          takeBack(words[i], arguments[i]);
        }
      }
    }
  }

  static long addressOf(String symbol) {
    long address = Library.getDefault().getSymbolAddress(symbol);
    if (address == 0) {
      throw new UnsatisfiedLinkError("the C library has no " + symbol);
    }
    return address;
  }

  private static long copyOf(Object argument) {
    byte[] bytes;
    if (argument instanceof String text) {
      bytes = (text + '\0').getBytes(UTF_8);
    } else if (argument instanceof ByteBuffer buffer) {
      bytes = new byte[buffer.remaining()];
      buffer.get(buffer.position(), bytes);
    } else if (argument instanceof int[] numbers) {
      bytes = new byte[numbers.length * Integer.BYTES];
      ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asIntBuffer().put(numbers);
    } else {
      bytes = (byte[]) argument;
    }
    long copy = MEMORY.allocateMemory(Math.max(1, bytes.length), false);
    if (copy == 0) {
      throw new OutOfMemoryError("no memory for an argument");
    }
    MEMORY.putByteArray(copy, bytes, 0, bytes.length);
    return copy;
  }

  private static void takeBack(long copy, Object argument) {
    if (argument instanceof int[] numbers) {
      MEMORY.getIntArray(copy, numbers, 0, numbers.length);
    } else if (argument instanceof byte[] bytes) {
      MEMORY.getByteArray(copy, bytes, 0, bytes.length);
    }
    MEMORY.freeMemory(copy);
  }

  private static CallContext words(int count) {
    Type[] types = new Type[count];
    Arrays.fill(types, Type.SLONG);
    return CallContext.getCallContext(Type.SLONG, types, CallingConvention.DEFAULT, true);
  }
}
