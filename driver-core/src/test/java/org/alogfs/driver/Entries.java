package org.alogfs.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Short ways to write and read text. */
final class Entries {
  static final Caller ROOT = Caller.of(10, 11, 0, true);
  static final int SIZE = 16384;

  private Entries() {}

  static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
  }

  static int write(OpenLog file, Caller caller, String text) {
    return file.write(caller, ByteBuffer.wrap(text.getBytes(ISO_8859_1)));
  }

  static List<String> drain(OpenLog file, Caller caller) {
    List<String> payloads = new ArrayList<>();
    ByteBuffer entry = buffer(5000);
    while (file.read(caller, entry.clear()) > 0) {
      int length = entry.getShort(0);
      payloads.add(new String(entry.array(), entry.position() - length, length, ISO_8859_1));
    }
    return payloads;
  }

  static int ioctl(OpenLog file, Caller caller, int request) {
    return file.ioctl(caller, request, IoctlArgument.NONE);
  }
}
