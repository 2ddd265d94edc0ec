package org.alogfs.internal.jnrfuse;

import java.util.function.Consumer;
import java.util.function.IntSupplier;
import jnr.ffi.Pointer;
import org.alogfs.driver.Errno;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Node;
import org.alogfs.internal.linux.Errors;
import org.jspecify.annotations.Nullable;
import ru.serce.jnrfuse.FuseFillDir;
import ru.serce.jnrfuse.FuseStubFS;
import ru.serce.jnrfuse.struct.FileStat;
import ru.serce.jnrfuse.struct.FuseFileInfo;
import ru.serce.jnrfuse.struct.Statvfs;
import ru.serce.jnrfuse.struct.Timespec;

/** The callbacks about names and attributes. */
class NodeCallbacks extends FuseStubFS {
  final Device device;

  NodeCallbacks(Device device) {
    this.device = device;
  }

  /** jnr-fuse would turn an exception into 0, which a reader takes for the end of the log. */
  final int guarded(IntSupplier callback) {
    try {
      return callback.getAsInt();
    } catch (RuntimeException | Error e) {
      return device.fault(e);
    }
  }

  final @Nullable Node find(String path) {
    return device.find(path.substring(1));
  }

  private int withNode(String path, Consumer<Node> action) {
    return guarded(
        () -> {
          Node node = find(path);
          if (node == null) {
            return -Errors.ENOENT;
          }
          action.accept(node);
          return 0;
        });
  }

  @Override
  public int getattr(String path, FileStat stat) {
    return withNode(path, node -> describe(node, stat));
  }

  private static void describe(Node node, FileStat stat) {
    Attributes attributes = node.attributes();
    stat.st_ino.set(node.inode());
    stat.st_mode.set(node.mode());
    stat.st_nlink.set(node.links());
    stat.st_uid.set(Integer.toUnsignedLong(attributes.uid()));
    stat.st_gid.set(Integer.toUnsignedLong(attributes.gid()));
    stat.st_size.set(node.size());
    stat.st_blocks.set(node.blocks());
    stat.st_blksize.set(Node.BLOCK_SIZE);
    stat.st_atim.tv_sec.set(attributes.time());
    stat.st_mtim.tv_sec.set(attributes.time());
    stat.st_ctim.tv_sec.set(attributes.time());
  }

  @Override
  public int readdir(
      @Nullable String path, Pointer buffer, FuseFillDir filler, long offset, FuseFileInfo file) {
    return guarded(
        () -> {
          Node root = device.node(Device.ROOT_INODE);
          list(filler, buffer, ".", root);
          list(filler, buffer, "..", root);
          device.listed().forEach(log -> list(filler, buffer, log.name(), log));
          return 0;
        });
  }

  private static void list(FuseFillDir filler, Pointer buffer, String name, Node node) {
    FileStat stat = new FileStat(buffer.getRuntime());
    describe(node, stat);
    // jnr-fuse passes the name's bytes on as they are, so the terminator is ours to add.
    filler.apply(buffer, name + '\0', stat, 0);
  }

  @Override
  public int statfs(String path, Statvfs out) {
    return guarded(
        () -> {
          Device.Space space = device.space();
          out.f_bsize.set(Node.BLOCK_SIZE);
          out.f_frsize.set(Node.BLOCK_SIZE);
          out.f_blocks.set(space.blocks());
          out.f_bfree.set(space.freeBlocks());
          out.f_bavail.set(space.freeBlocks());
          out.f_files.set(space.files());
          out.f_namemax.set(Device.MAX_NAME_LENGTH);
          return 0;
        });
  }

  @Override
  public int chmod(String path, long mode) {
    return withNode(path, node -> node.access().chmod((int) mode));
  }

  @Override
  public int chown(String path, long uid, long gid) {
    return withNode(path, node -> node.access().chown((int) uid, (int) gid));
  }

  @Override
  public int utimens(String path, Timespec[] accessedAndModified) {
    return withNode(path, node -> node.access().touch(accessedAndModified[1].tv_sec.longValue()));
  }

  @Override
  public int truncate(String path, long size) {
    return 0;
  }

  @Override
  public int create(String path, long mode, FuseFileInfo file) {
    return -Errno.EPERM;
  }

  @Override
  public int mknod(String path, long mode, long device) {
    return -Errno.EPERM;
  }

  @Override
  public int mkdir(String path, long mode) {
    return -Errno.EPERM;
  }

  @Override
  public int symlink(String target, String path) {
    return -Errno.EPERM;
  }

  @Override
  public int link(String from, String to) {
    return -Errno.EPERM;
  }

  @Override
  public int unlink(String path) {
    return -Errno.EPERM;
  }

  @Override
  public int rename(String from, String to) {
    return -Errno.EPERM;
  }
}
