package org.alogfs.internal.jnrfuse;

import jnr.ffi.LibraryLoader;
import jnr.ffi.Pointer;
import org.alogfs.internal.linux.UserError;

/** What jnr-fuse leaves unbound in libfuse 2, and the semaphores of the libc behind it. */
public interface Libfuse2 {
  /**
   * fuse_new, for a descriptor. Under its own name dlsym finds a version from before libfuse 2.5.
   */
  long fuse_new_compat25(int connection, long arguments, Pointer operations, long size);

  int fuse_opt_add_arg(long arguments, String argument);

  long fuse_get_session(long fuse);

  long fuse_session_next_chan(long session, long previous);

  long fuse_chan_bufsize(long channel);

  int fuse_session_receive_buf(long session, long buffer, long channelPointer);

  void fuse_session_process_buf(long session, long buffer, long channel);

  int fuse_interrupted();

  int fuse_notify_poll(long pollHandle);

  void fuse_pollhandle_destroy(long pollHandle);

  int sem_init(long semaphore, int shared, int value);

  int sem_wait(long semaphore);

  int sem_post(long semaphore);

  static Libfuse2 load() {
    try {
      return LibraryLoader.create(Libfuse2.class).failImmediately().load("libfuse.so.2");
    } catch (UnsatisfiedLinkError missing) {
      throw new UserError(
          "the jnr-fuse engine needs libfuse.so.2, which cannot be loaded. Install it (Debian: apt"
              + " install libfuse2), or use --engine direct.");
    }
  }
}
