package org.alogfs.internal.jnrfuse;

import java.nio.ByteBuffer;
import java.util.function.IntSupplier;
import jnr.ffi.Pointer;
import jnr.ffi.Struct;
import org.alogfs.driver.Errno;
import org.alogfs.driver.Ioctl;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Handle;
import org.alogfs.internal.fs.Node;
import org.alogfs.internal.fs.OpenParameters;
import org.alogfs.internal.fs.Requester;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.protocol.PrivateIoctl;
import org.jspecify.annotations.Nullable;
import ru.serce.jnrfuse.struct.FuseContext;
import ru.serce.jnrfuse.struct.FuseFileInfo;
import ru.serce.jnrfuse.struct.FuseOperations;
import ru.serce.jnrfuse.struct.FusePollhandle;

/** Adds the callbacks on open files. They get no path: see the nopath option. */
final class FileCallbacks extends NodeCallbacks {
  private static final long FUSE_IOCTL_DIR = 1 << 4;

  // The bit field of struct fuse_file_info, which jnr-fuse hides, on 64-bit Linux.
  private static final int FILE_BITS_OFFSET = 20;
  private static final int DIRECT_IO = 1;
  private static final int NONSEEKABLE = 1 << 3;

  private final WaitManager waiting;
  private volatile Runnable ready = () -> {};

  FileCallbacks(Device device, WaitManager waiting) {
    super(device);
    this.waiting = waiting;
  }

  FuseOperations operations(Runnable whenReady) {
    ready = whenReady;
    return fuseOperations;
  }

  @Override
  public @Nullable Pointer init(Pointer connection) {
    ready.run();
    return null;
  }

  @Override
  public int open(String path, FuseFileInfo file) {
    return guarded(
        () -> {
          Node node = find(path);
          if (node == null) {
            return -Errors.ENOENT;
          }
          device.logs().catchUp();
          Requester opener = requester();
          long number =
              device.open(node, OpenParameters.of(node, file.flags.get(), opener), opener);
          file.fh.set(number);
          setDirectIo(file, node.log() == null);
          return (int) Math.min(number, 0);
        });
  }

  @Override
  public int write(@Nullable String path, Pointer bytes, long size, long at, FuseFileInfo file) {
    return guarded(
        () -> {
          Handle handle = handle(file);
          if ((file.flags.get() & Linux.O_APPEND) != 0) {
            device.noteAppend(handle, at);
          }
          return handle.write(requester(), Linux.view(bytes.address(), (int) size));
        });
  }

  @Override
  public int read(@Nullable String path, Pointer bytes, long size, long at, FuseFileInfo file) {
    return guarded(() -> read(file, at, Linux.view(bytes.address(), (int) size)));
  }

  private int read(FuseFileInfo file, long offset, ByteBuffer target) {
    // Only the page cache reads without a lock owner. Refused, splice's caller falls back to read.
    if (file.lock_owner.get() == 0) {
      return -Errno.EINVAL;
    }
    Handle handle = handle(file);
    Requester requester = requester();
    IntSupplier attempt =
        () -> {
          synchronized (handle) {
            int result = handle.peek(requester, offset, target);
            handle.consumePeeked();
            return result;
          }
        };
    int result = attempt.getAsInt();
    boolean blocks = result == -Errno.EAGAIN && (file.flags.get() & Linux.O_NONBLOCK) == 0;
    return blocks ? waiting.block(handle, requester.euid(), attempt) : result;
  }

  @Override
  public int poll(@Nullable String path, FuseFileInfo file, FusePollhandle poller, Pointer events) {
    return guarded(
        () -> {
          // jnr-fuse wraps a null handle too, and then makes up memory for it that is not native.
          Pointer pollHandle = Struct.getMemory(poller, 0);
          if (pollHandle.isDirect()) {
            waiting.notifyOnWrite(handle(file), pollHandle.address());
          }
          events.putInt(0, handle(file).poll(requester()));
          return 0;
        });
  }

  @Override
  public int ioctl(
      @Nullable String path,
      int command,
      @Nullable Pointer argument,
      FuseFileInfo file,
      long flags,
      @Nullable Pointer data) {
    long address = argument == null ? 0 : argument.address();
    if ((flags & FUSE_IOCTL_DIR) != 0) {
      return -Errno.ENOTTY;
    }
    IntSupplier call = () -> ioctl(handle(file), command, address, data);
    return guarded(command == Ioctl.SET_VERSION ? () -> waiting.readingCallersMemory(call) : call);
  }

  private int ioctl(Handle handle, int command, long address, @Nullable Pointer out) {
    if (command == PrivateIoctl.GET_SEQUENCE && handle.readsLog() && out != null) {
      out.putLongLong(0, device.logs().locked(device.logs()::sequence));
      return 0;
    }
    return handle.ioctl(requester(), command, address);
  }

  @Override
  public int fsync(@Nullable String path, int dataOnly, FuseFileInfo file) {
    return -Errno.EINVAL;
  }

  @Override
  public int release(@Nullable String path, FuseFileInfo file) {
    return guarded(
        () -> {
          waiting.forget(handle(file));
          device.release(file.fh.get());
          return 0;
        });
  }

  private static void setDirectIo(FuseFileInfo file, boolean seekable) {
    Pointer memory = Struct.getMemory(file);
    int bits = DIRECT_IO | (seekable ? 0 : NONSEEKABLE);
    memory.putInt(FILE_BITS_OFFSET, memory.getInt(FILE_BITS_OFFSET) | bits);
  }

  private Handle handle(FuseFileInfo file) {
    device.logs().catchUp();
    return device.handle(file.fh.get());
  }

  private Requester requester() {
    FuseContext context = getContext();
    return new Requester()
        .set(context.pid.intValue(), context.uid.intValue(), context.gid.intValue());
  }
}
