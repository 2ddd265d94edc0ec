package org.alogfs.internal.jnrfuse;

import java.nio.ByteBuffer;
import java.util.List;
import jnr.ffi.Pointer;
import jnr.ffi.Struct;
import jnr.ffi.provider.ParameterFlags;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;
import ru.serce.jnrfuse.struct.FuseOperations;

/**
 * Serves through jnr-fuse's callbacks and libfuse 2. It hands libfuse a connection that is already
 * mounted, so both engines mount and unmount in the same way.
 */
public final class JnrFuseEngine implements Engine {
  static {
    // jnr-ffi 2.2.16's assembled stubs pass a wrong sixth argument on x86-64.
    System.setProperty("jnr.ffi.x86asm.enabled", "false");
  }

  /** struct fuse_args, which libfuse fills itself when it starts out zeroed. */
  private static final int ARGUMENTS_BYTES = 24;

  private static final List<String> ARGUMENTS =
      List.of(
          "alogfs",
          // Signal a blocked callback when its caller is interrupted.
          "-ointr",
          // Or a blocked read would hold its path's lock, and an unlink would hang on it.
          "-onopath",
          "-ohard_remove,use_ino,max_write=" + MAX_TRANSFER,
          // A log can be resized without the kernel hearing of it.
          "-oattr_timeout=1,entry_timeout=" + CACHE_SECONDS);

  private final Libfuse2 libfuse = Libfuse2.load();
  private final ByteBuffer arguments = Linux.allocate(ARGUMENTS_BYTES);
  private final Workers workers = new Workers(libfuse);
  private final WaitManager waiting;
  private final FileCallbacks callbacks;
  private int connection;

  public JnrFuseEngine(Device device) {
    waiting = new WaitManager(libfuse, workers, device.blockedReads());
    callbacks = new FileCallbacks(device, waiting);
  }

  @Override
  public void connect(int fd) {
    connection = fd;
  }

  @Override
  public void serve(Runnable ready) {
    long address = Linux.addressOf(arguments);
    ARGUMENTS.forEach(argument -> libfuse.fuse_opt_add_arg(address, argument));
    FuseOperations operations = callbacks.operations(ready);
    Pointer table = Struct.getMemory(operations, ParameterFlags.IN);
    long fuse = libfuse.fuse_new_compat25(connection, address, table, Struct.size(operations));
    if (fuse == 0) {
      throw new UserError("libfuse refused to start. It must be 2.9; or use --engine direct.");
    }
    workers.serve(fuse);
  }

  @Override
  public void endBlockedReads() {
    waiting.end();
  }
}
