package org.alogfs.internal.adb.shell;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import org.alogfs.internal.adb.transport.BulkOutput;
import org.alogfs.internal.adb.transport.Duplex;
import org.alogfs.internal.saved.input.BulkStream;

/** The data of shell,v2: packets of a u8 kind, a little-endian u32 length, and that many bytes. */
public final class ShellPackets {
  private static final int HEADER_BYTES = 5;
  private static final byte INPUT = 0;
  private static final byte OUTPUT = 1;
  private static final byte ERRORS = 2;
  private static final byte EXIT_STATUS = 3;
  private static final byte END_OF_INPUT = 4;

  private final Duplex stream;

  public ShellPackets(Duplex stream) {
    this.stream = stream;
  }

  public ProgramIo io() {
    return new ProgramIo(
        new Input(stream.input()),
        new Output(OUTPUT),
        new Output(ERRORS),
        new HashMap<>(),
        stream::whenClosed);
  }

  public void sendExitStatus(int status) throws IOException {
    new Output(EXIT_STATUS).write(status);
  }

  private final class Output extends BulkOutput {
    private final byte kind;

    Output(byte kind) {
      this.kind = kind;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      ByteBuffer packet = ByteBuffer.allocate(HEADER_BYTES + length).order(ByteOrder.LITTLE_ENDIAN);
      stream.output().write(packet.put(kind).putInt(length).put(bytes, offset, length).array());
    }
  }

  /** Never holds a whole packet, so a length that a peer makes up costs nothing. */
  private static final class Input extends BulkStream {
    private final InputStream packets;
    private long leftInPacket;
    private boolean hasEnded;

    Input(InputStream packets) {
      this.packets = packets;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      while (leftInPacket == 0 && !hasEnded) {
        startPacket();
      }
      int count = hasEnded ? -1 : packets.read(bytes, offset, (int) Math.min(length, leftInPacket));
      leftInPacket -= Math.max(count, 0);
      return count;
    }

    private void startPacket() throws IOException {
      byte[] header = packets.readNBytes(HEADER_BYTES);
      hasEnded = header.length < HEADER_BYTES || header[0] == END_OF_INPUT;
      if (hasEnded) {
        return;
      }
      long length =
          Integer.toUnsignedLong(ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt(1));
      if (header[0] == INPUT) {
        leftInPacket = length;
      } else {
        // Such as the size of the peer's window.
        packets.skipNBytes(length);
      }
    }
  }
}
