package org.alogfs.internal.saved.packing;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.input.BulkStream;

/** What comes out of gzip or zip, with their failures put into plain words. */
public final class UnpackingStream extends BulkStream {
  private static final int BUFFER_BYTES = 32 << 10;

  private final InputStream in;
  private final String form;

  public UnpackingStream(InputStream in, String form) {
    this.in = in;
    this.form = form;
  }

  public static InputStream gzip(InputStream packed) throws IOException {
    try {
      return new UnpackingStream(new GZIPInputStream(packed, BUFFER_BYTES), "gzip");
    } catch (EOFException | ZipException e) {
      throw damaged("gzip", e);
    }
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    try {
      return in.read(target, offset, length);
    } catch (EOFException | ZipException e) {
      throw damaged(form, e);
    }
  }

  public static UnreadableLogException damaged(String form, Exception cause) {
    String problem =
        cause instanceof EOFException
            ? "is cut off. Fetch it again."
            : "cannot be unpacked ("
                + cause.getMessage()
                + "). Fetch it again, or unpack it first.";
    return UnreadableLogException.damaged("this " + form + " file " + problem);
  }
}
