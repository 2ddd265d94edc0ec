package org.alogfs.internal.linux;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;

/** A message that carries a descriptor to another process. */
public final class DescriptorMessage {
  private static final int SCM_RIGHTS = 1;
  private static final int MSG_NOSIGNAL = 0x4000;
  private static final int MSG_DONTWAIT_CMSG_CLOEXEC = 0x40 | 0x40000000;

  // One buffer holds a struct msghdr, its iovec, its control message and its data.
  private static final int MSG_IOV = 16;
  private static final int MSG_IOVLEN = 24;
  private static final int MSG_CONTROL = 32;
  private static final int MSG_CONTROLLEN = 40;
  private static final int IOVEC = 56;
  private static final int CMSG = IOVEC + 16;
  private static final int CMSG_DATA = CMSG + 16;
  private static final int DATA = CMSG_DATA + 8;

  private DescriptorMessage() {}

  /** A descriptor of -1 sends the data alone. */
  public static void send(int socket, byte[] data, int fd) {
    ByteBuffer message = header(data.length).put(DATA, data);
    message.putLong(CMSG, CMSG_DATA + Integer.BYTES - CMSG);
    message
        .putInt(CMSG + 8, UnixSockets.SOL_SOCKET)
        .putInt(CMSG + 12, SCM_RIGHTS)
        .putInt(CMSG_DATA, fd);
    if (fd < 0) {
      message.putLong(MSG_CONTROLLEN, 0);
    }
    try {
      LIBC.sendmsg(socket, Linux.addressOf(message), MSG_NOSIGNAL);
    } finally {
      Reference.reachabilityFence(message);
    }
  }

  /** Returns the descriptor in a message that is waiting, or -1. */
  public static int receive(int socket) {
    ByteBuffer message = header(1);
    boolean got = LIBC.recvmsg(socket, Linux.addressOf(message), MSG_DONTWAIT_CMSG_CLOEXEC) > 0;
    return got && message.getLong(MSG_CONTROLLEN) != 0 ? message.getInt(CMSG_DATA) : -1;
  }

  private static ByteBuffer header(int dataLength) {
    ByteBuffer message = Linux.allocate(DATA + dataLength);
    long address = Linux.addressOf(message);
    message.putLong(MSG_IOV, address + IOVEC).putLong(MSG_IOVLEN, 1);
    message.putLong(IOVEC, address + DATA).putLong(IOVEC + Long.BYTES, dataLength);
    return message.putLong(MSG_CONTROL, address + CMSG).putLong(MSG_CONTROLLEN, DATA - CMSG);
  }
}
