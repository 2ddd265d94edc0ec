package org.alogfs.internal.fs;

import java.nio.ByteBuffer;
import org.alogfs.internal.core.Descriptor;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.ReaderVisitor;
import org.alogfs.internal.protocol.PrivateIoctl;

/** An open log, and who opened it. */
final class LogHandle implements Handle {

  private final Node node;
  private final Descriptor file;
  private final OpenParameters opening;
  private final boolean reads;

  LogHandle(Node node, Log log, OpenParameters opening) {
    this.node = node;
    this.opening = opening;
    this.reads = Descriptor.reads(opening.mode());
    this.file = log.open(opening.mode(), opening.seesAll());
  }

  Node node() {
    return node;
  }

  boolean isReaderOf(Log log) {
    return reads && node.log() == log;
  }

  void show(ReaderVisitor visitor) {
    visitor.visit(opening.pid(), opening.uid(), file.statistics());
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
    if (request == PrivateIoctl.GET_LOST && reads) {
      return (int) file.statistics().lost() & Integer.MAX_VALUE;
    }
    if (request == PrivateIoctl.APPEND_SEQUENCE && reads) {
      file.appendSequence();
      return 0;
    }
    return file.ioctl(requester.at(node), request, requester.pointer(argument));
  }

  @Override
  public boolean readsLog() {
    return reads;
  }

  @Override
  public void onNextWrite(Runnable action) {
    file.onNextWrite(action);
  }

  @Override
  public long place() {
    return file.place();
  }

  @Override
  public long lost() {
    return file.lost();
  }

  @Override
  public void resume(long place, long lost, int headerVersion, boolean appendsSequence) {
    file.resume(place, lost, headerVersion);
    if (appendsSequence) {
      file.appendSequence();
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
