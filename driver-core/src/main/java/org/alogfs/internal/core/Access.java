package org.alogfs.internal.core;

import java.util.function.UnaryOperator;

/** The mode and owner of a log or another node, which both doors obey. Thread-safe. */
public final class Access {
  public static final int READ = 4;
  public static final int WRITE = 2;

  private static final int PERMISSION_BITS = 07777;

  private volatile Attributes attributes;
  private volatile Runnable onChange = () -> {};

  public Access(Attributes attributes) {
    this.attributes = attributes;
  }

  public Attributes attributes() {
    return attributes;
  }

  /** The listener runs after each change. */
  public void setListener(Runnable listener) {
    onChange = listener;
  }

  public void chmod(int mode) {
    change(old -> new Attributes(mode & PERMISSION_BITS, old.uid(), old.gid(), old.time()));
  }

  /** An id of -1 stays as it is. */
  public void chown(int uid, int gid) {
    change(
        old ->
            new Attributes(
                old.permissions(),
                uid == -1 ? old.uid() : uid,
                gid == -1 ? old.gid() : gid,
                old.time()));
  }

  public void touch(long time) {
    change(old -> new Attributes(old.permissions(), old.uid(), old.gid(), time));
  }

  public void change(UnaryOperator<Attributes> change) {
    synchronized (this) {
      attributes = change.apply(attributes);
    }
    onChange.run();
  }
}
