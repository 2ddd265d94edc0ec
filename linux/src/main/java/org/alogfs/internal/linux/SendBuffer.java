package org.alogfs.internal.linux;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * How the kernel charges unread datagrams to their sender's buffer. The charge is far above a
 * datagram's length and differs between kernels, so it is measured on a socket pair of our own. Not
 * thread-safe.
 */
public final class SendBuffer implements AutoCloseable {
  private static final int SO_MEMINFO = 55;

  // Indexes into its result.
  private static final int CHARGED = 2;
  private static final int CAPACITY = 3;

  private final int[] ends = UnixSockets.datagramPair();
  private final int[] memory = new int[CAPACITY + 1];
  private final int[] chargeByLength;

  public SendBuffer(int longestDatagram) throws IOException {
    chargeByLength = new int[longestDatagram + 1];
    readMemoryUse();
  }

  /** Returns the size of a new socket's buffer. Linux before 4.12 does not tell, and gives 0. */
  public int capacity() {
    return memory[CAPACITY];
  }

  /** A datagram that is longer than the longest counts as that. */
  public int charge(int datagramLength) {
    int length = Math.min(datagramLength, chargeByLength.length - 1);
    if (chargeByLength[length] == 0) {
      LIBC.send(ends[0], ByteBuffer.allocate(length), length, UnixSockets.NOW_AND_QUIETLY);
      readMemoryUse();
      LIBC.recv(ends[1], new byte[1], 1, UnixSockets.NOW_AND_QUIETLY);
      chargeByLength[length] = Math.max(1, memory[CHARGED]);
    }
    return chargeByLength[length];
  }

  @Override
  public void close() {
    LIBC.close(ends[0]);
    LIBC.close(ends[1]);
  }

  private void readMemoryUse() {
    int[] size = {memory.length * Integer.BYTES};
    LIBC.getsockopt(ends[0], UnixSockets.SOL_SOCKET, SO_MEMINFO, memory, size);
  }
}
