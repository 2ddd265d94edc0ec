package org.alogfs.internal.direct;

import java.nio.ByteBuffer;
import org.alogfs.internal.direct.Wire.Init;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.UserError;

/** Agrees on a protocol version with the kernel. */
final class Handshake {
  /** A writev takes a page for each segment, or two. The kernel lowers this to its own limit. */
  private static final short PAGES_FOR_ANY_WRITEV = 2048;

  private Handshake() {}

  /** Answers INIT. Returns false if the kernel is to ask again, with an older major version. */
  static boolean answer(Request request, Reply reply) {
    int major = request.intAt(Init.MAJOR);
    int offeredMinor = request.intAt(Init.MINOR);
    if (major < Wire.MAJOR || (major == Wire.MAJOR && offeredMinor < Wire.OLDEST_MINOR)) {
      reply.sendStatus(request.unique(), -Errors.EPROTO);
      throw new UserError(
          "this kernel speaks FUSE %d.%d, which is too old. Use Linux 2.6.31 or later.",
          major, offeredMinor);
    }
    int minor = major == Wire.MAJOR ? Math.min(offeredMinor, Wire.MINOR) : Wire.MINOR;
    // Atomic O_TRUNC is left out on purpose: with it the kernel would take the size for zero.
    int flags = request.intAt(Init.FLAGS) & Init.FLAG_MAX_PAGES;
    ByteBuffer out = reply.struct(minor < 23 ? Init.OUT_BYTES_BEFORE_MINOR_23 : Init.OUT_BYTES);
    out.putInt(Init.MAJOR, Wire.MAJOR);
    out.putInt(Init.MINOR, minor);
    out.putInt(Init.MAX_READAHEAD, 0);
    out.putInt(Init.FLAGS, flags);
    out.putInt(Init.MAX_WRITE, Engine.MAX_TRANSFER);
    if (flags != 0) {
      out.putShort(Init.MAX_PAGES, PAGES_FOR_ANY_WRITEV);
    }
    reply.send(request.unique());
    return major == Wire.MAJOR;
  }
}
