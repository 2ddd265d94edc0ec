package org.alogfs.internal.direct;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.List;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.direct.Wire.Attr;
import org.alogfs.internal.direct.Wire.AttrOut;
import org.alogfs.internal.direct.Wire.Dirent;
import org.alogfs.internal.direct.Wire.EntryOut;
import org.alogfs.internal.direct.Wire.OpenOut;
import org.alogfs.internal.direct.Wire.ReadIn;
import org.alogfs.internal.direct.Wire.SetattrIn;
import org.alogfs.internal.direct.Wire.StatfsOut;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.fs.Node;
import org.alogfs.internal.linux.Errors;

/** Answers the requests about names and attributes. */
final class NodeRequests {
  private static final List<String> DOTS = List.of(".", "..");
  private static final int MODE_TO_DIRENT_TYPE_SHIFT = 12;

  private final Device device;
  private final Request request;
  private final Reply reply;
  private final Checkpoints checkpoints;

  NodeRequests(Device device, Request request, Reply reply, Checkpoints checkpoints) {
    this.checkpoints = checkpoints;
    this.device = device;
    this.request = request;
    this.reply = reply;
  }

  void lookup() {
    Node node = device.find(request.name());
    if (node == null) {
      reply.sendStatus(request.unique(), -Errors.ENOENT);
      return;
    }
    ByteBuffer out = reply.struct(EntryOut.BYTES);
    out.putLong(EntryOut.NODE_ID, node.inode());
    out.putLong(EntryOut.ENTRY_VALID, Engine.CACHE_SECONDS);
    out.putLong(EntryOut.ATTR_VALID, secondsValid(node));
    putAttr(out, EntryOut.ATTR, node);
    reply.send(request.unique());
  }

  void getattr() {
    ByteBuffer out = reply.struct(AttrOut.BYTES);
    Node node = device.node(request.nodeId());
    out.putLong(AttrOut.ATTR_VALID, secondsValid(node));
    putAttr(out, AttrOut.ATTR, node);
    reply.send(request.unique());
  }

  /** A new size, as from O_TRUNC, is accepted and changes nothing. */
  void setattr() {
    Node node = device.node(request.nodeId());
    int valid = request.intAt(SetattrIn.VALID);
    if ((valid & SetattrIn.VALID_MODE) != 0) {
      node.access().chmod(request.intAt(SetattrIn.MODE));
    }
    node.access()
        .chown(
            (valid & SetattrIn.VALID_UID) == 0 ? -1 : request.intAt(SetattrIn.UID),
            (valid & SetattrIn.VALID_GID) == 0 ? -1 : request.intAt(SetattrIn.GID));
    if ((valid & (SetattrIn.VALID_MTIME | SetattrIn.VALID_SIZE)) == SetattrIn.VALID_MTIME) {
      node.access().touch(request.longAt(SetattrIn.MTIME));
    }
    checkpoints.changed(node);
    getattr();
  }

  void statfs() {
    Device.Space space = device.space();
    ByteBuffer out = reply.struct(StatfsOut.BYTES);
    out.putLong(StatfsOut.BLOCKS, space.blocks());
    out.putLong(StatfsOut.BFREE, space.freeBlocks());
    out.putLong(StatfsOut.BAVAIL, space.freeBlocks());
    out.putLong(StatfsOut.FILES, space.files());
    out.putInt(StatfsOut.BSIZE, Node.BLOCK_SIZE);
    out.putInt(StatfsOut.FRSIZE, Node.BLOCK_SIZE);
    out.putInt(StatfsOut.NAMELEN, Device.MAX_NAME_LENGTH);
    reply.send(request.unique());
  }

  /** The listing never changes, so an open directory needs no state. */
  void opendir() {
    reply.struct(OpenOut.BYTES);
    reply.send(request.unique());
  }

  void readdir() {
    List<Node> logs = device.listed();
    ByteBuffer out = reply.struct(Math.min(request.intAt(ReadIn.SIZE), Engine.MAX_TRANSFER) & -8);
    int used = 0;
    for (long i = request.longAt(ReadIn.OFFSET); i >= 0 && i < DOTS.size() + logs.size(); i++) {
      boolean isDot = i < DOTS.size();
      Node node = isDot ? device.node(Device.ROOT_INODE) : logs.get((int) i - DOTS.size());
      byte[] name = (isDot ? DOTS.get((int) i) : node.name()).getBytes(ISO_8859_1);
      int length = (Dirent.NAME + name.length + 7) & -8;
      if (used + length > out.limit()) {
        break;
      }
      out.putLong(used + Dirent.INO, node.inode());
      out.putLong(used + Dirent.OFF, i + 1);
      out.putInt(used + Dirent.NAMELEN, name.length);
      out.putInt(used + Dirent.TYPE, node.mode() >> MODE_TO_DIRENT_TYPE_SHIFT);
      out.put(used + Dirent.NAME, name);
      used += length;
    }
    reply.sendData(request.unique(), used);
  }

  /** A log can be resized without the kernel hearing of it. */
  private static long secondsValid(Node node) {
    return node.log() == null ? Engine.CACHE_SECONDS : 0;
  }

  private static void putAttr(ByteBuffer out, int at, Node node) {
    Attributes attributes = node.attributes();
    out.putLong(at + Attr.INO, node.inode());
    out.putLong(at + Attr.SIZE, node.size());
    out.putLong(at + Attr.BLOCKS, node.blocks());
    out.putLong(at + Attr.ATIME, attributes.time());
    out.putLong(at + Attr.MTIME, attributes.time());
    out.putLong(at + Attr.CTIME, attributes.time());
    out.putInt(at + Attr.MODE, node.mode());
    out.putInt(at + Attr.NLINK, node.links());
    out.putInt(at + Attr.UID, attributes.uid());
    out.putInt(at + Attr.GID, attributes.gid());
    out.putInt(at + Attr.BLKSIZE, Node.BLOCK_SIZE);
  }
}
