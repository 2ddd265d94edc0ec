package org.alogfs.internal.adb.transport;

import java.io.IOException;
import java.io.OutputStream;

/** An output stream that gets each write whole, where the JDK's would get it byte by byte. */
public abstract class BulkOutput extends OutputStream {
  @Override
  public abstract void write(byte[] bytes, int offset, int length) throws IOException;

  @Override
  public final void write(int one) throws IOException {
    write(new byte[] {(byte) one}, 0, 1);
  }
}
