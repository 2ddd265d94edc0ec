package org.alogfs.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CaptureReaderTest {
  /** A version 1 entry, then a version 2 one. */
  private static byte[] capture() {
    ByteBuffer bytes = ByteBuffer.allocate(47).order(ByteOrder.nativeOrder());
    bytes
        .putShort((short) 1)
        .putShort((short) 0)
        .putInt(1)
        .putInt(2)
        .putInt(-1)
        .putInt(4)
        .put((byte) 9);
    bytes
        .putShort((short) 2)
        .putShort((short) 24)
        .putInt(5)
        .putInt(6)
        .putInt(7)
        .putInt(8)
        .putInt(1000);
    return bytes.put(new byte[] {1, 2}).array();
  }

  @Test
  void readsBothHeadersFromAStreamThatTrickles() throws IOException {
    CaptureReader reader =
        new CaptureReader(
            new ByteArrayInputStream(capture()) {
              @Override
              public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, 1);
              }
            });
    LogEntry first = reader.next();
    assertThat(List.of(first.pid(), first.tid(), first.nanos())).containsExactly(1, 2, 4);
    assertThat(first.seconds()).isEqualTo(0xffff_ffffL);
    assertThat(first.uid()).isEmpty();
    LogEntry second = reader.next();
    assertThat(second.uid()).hasValue(1000);
    assertThat(second.payload()).containsExactly(1, 2);
    assertThat(reader.next()).isNull();
  }

  @Property(seed = "8", tries = 5000)
  void everyByteIsDeliveredOrLiesPastTheNamedOffset(@ForAll long seed) throws IOException {
    byte[] damaged = Mutations.of(capture(), seed);
    CaptureReader reader = new CaptureReader(new ByteArrayInputStream(damaged));
    ByteArrayOutputStream delivered = new ByteArrayOutputStream();
    long end = damaged.length;
    try {
      for (LogEntry entry = reader.next(); entry != null; entry = reader.next()) {
        delivered.writeBytes(entry.toBytes());
      }
    } catch (CorruptCaptureException e) {
      end = e.offset();
    }
    assertThat(delivered.toByteArray()).isEqualTo(Arrays.copyOf(damaged, (int) end));
  }
}
