package org.alogfs.internal.fs;

import java.nio.ByteBuffer;
import org.alogfs.driver.AccessMode;
import org.alogfs.internal.core.Descriptor;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.ReaderVisitor;
import org.alogfs.internal.linux.Linux;

/** An open log, and who opened it. */
final class LogHandle implements Handle {
  /** Our own ioctl: returns how many entries this reader has lost, modulo 2^31. */
  private static final int GET_LOST = 0xAF01;

  private final Node node;
  private final Descriptor file;
  private final boolean reads;
  private final int openerPid;
  private final int openerUid;

  LogHandle(Node node, Log log, int openFlags, Requester opener) {
    AccessMode mode = accessMode(openFlags);
    this.node = node;
    this.reads = mode == AccessMode.READ || mode == AccessMode.READ_WRITE;
    // Only readers are listed, so a writer is spared the look-up.
    this.openerPid = reads ? opener.pid() : 0;
    this.openerUid = opener.euid();
    this.file = log.open(mode, opener.at(node));
  }

  private static AccessMode accessMode(int openFlags) {
    return switch (openFlags & Linux.O_ACCMODE) {
      case Linux.O_RDONLY -> AccessMode.READ;
      case Linux.O_WRONLY -> AccessMode.WRITE;
      case Linux.O_RDWR -> AccessMode.READ_WRITE;
      default -> AccessMode.NEITHER;
    };
  }

  Node node() {
    return node;
  }

  boolean isReaderOf(Log log) {
    return reads && node.log() == log;
  }

  void show(ReaderVisitor visitor) {
    visitor.visit(openerPid, openerUid, file.statistics());
  }

  @Override
  public boolean skipOthers(Requester requester) {
    return file.skipOthers(requester);
  }

  @Override
  public int peek(Requester requester, long offset, ByteBuffer target) {
    return file.peek(requester, target);
  }

  @Override
  public void consumePeeked() {
    file.consumePeeked();
  }

  @Override
  public int write(Requester requester, ByteBuffer payload) {
    return file.write(requester, payload);
  }

  @Override
  public int poll(Requester requester) {
    return file.poll(requester);
  }

  @Override
  public int ioctl(Requester requester, int request, long argument) {
    if (request == GET_LOST && reads) {
      return (int) file.statistics().lost() & Integer.MAX_VALUE;
    }
    return file.ioctl(requester.at(node), request, requester.pointer(argument));
  }

  @Override
  public void onNextWrite(Runnable action) {
    file.onNextWrite(action);
  }

  @Override
  public void close() {
    file.close();
  }
}
