package org.alogfs.internal.jnrfuse;

import jnr.ffi.Pointer;
import jnr.ffi.Struct;
import ru.serce.jnrfuse.struct.FuseFileInfo;

/** Sets the bits of struct fuse_file_info that jnr-fuse hides. */
final class FileInfo {
  /** On 64-bit Linux. */
  private static final int BITS_OFFSET = 20;

  private static final int DIRECT_IO = 1;
  private static final int NONSEEKABLE = 1 << 3;

  private FileInfo() {}

  static void setDirectIo(FuseFileInfo file, boolean seekable) {
    Pointer memory = Struct.getMemory(file);
    int bits = DIRECT_IO | (seekable ? 0 : NONSEEKABLE);
    memory.putInt(BITS_OFFSET, memory.getInt(BITS_OFFSET) | bits);
  }
}
