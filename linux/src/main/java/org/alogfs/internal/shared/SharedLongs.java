package org.alogfs.internal.shared;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;

/** The 64-bit fields of a section of the shared state. */
public final class SharedLongs {
  private final ByteBuffer memory;

  public SharedLongs(ByteBuffer memory) {
    this.memory = memory;
  }

  public long get(int field) {
    return memory.getLong(field);
  }

  public void put(int field, long value) {
    memory.putLong(field, value);
  }

  /**
   * Stores between fences: if the JVM is killed and this store is there, so are all earlier ones.
   */
  public void publish(int field, long value) {
    VarHandle.storeStoreFence();
    memory.putLong(field, value);
    VarHandle.storeStoreFence();
  }
}
