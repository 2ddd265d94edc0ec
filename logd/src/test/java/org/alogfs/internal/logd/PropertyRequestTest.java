package org.alogfs.internal.logd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.alogfs.driver.Abi;
import org.jspecify.annotations.Nullable;

/** Requests to property_service, from their bytes to their replies. */
class PropertyRequestTest implements PropertyService.Store, AutoCloseable {
  private static final int ROOT = 0;
  private static final int STRANGER = 7;

  private final Map<String, String> stored = new HashMap<>();
  private final Rig rig = new Rig(Abi.V2);
  private final PropertyService service = new PropertyService(rig.logs, rig.privileges, this);

  PropertyRequestTest() throws IOException {}

  @Override
  public boolean has(String name) {
    return stored.containsKey(name);
  }

  @Override
  public @Nullable PropertyProblem set(String name, String value) {
    stored.put(name, value);
    return null;
  }

  @Override
  public void close() {
    rig.close();
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
  }

  private static byte[] counted(String name, String value) {
    ByteBuffer bytes = buffer(12 + name.length() + value.length()).putInt(0x20001);
    bytes.putInt(name.length()).put(name.getBytes(ISO_8859_1));
    return bytes.putInt(value.length()).put(value.getBytes(ISO_8859_1)).array();
  }

  private static byte[] fixed(String name, String value) {
    ByteBuffer bytes = buffer(128).putInt(1).put(name.getBytes(ISO_8859_1));
    return bytes.put(36, value.getBytes(ISO_8859_1)).array();
  }

  private int replyTo(int uid, byte[] bytes) {
    PropertyRequest request = service.newRequest(new Rig.User(uid));
    request.add(bytes, bytes.length);
    return service.answer(request, new Rig.User(uid), 1);
  }

  @Example
  void eachFaultHasInitsReply() {
    assertThat(replyTo(ROOT, counted("a..b", "1"))).as("a bad name").isEqualTo(0x10);
    assertThat(replyTo(ROOT, counted("", ""))).as("no name").isEqualTo(0x10);
    assertThat(replyTo(STRANGER, counted("n".repeat(300), ""))).as("a long name").isEqualTo(0x10);
    assertThat(replyTo(ROOT, counted("a", "v".repeat(92)))).as("a long value").isEqualTo(0x14);
    assertThat(replyTo(ROOT, counted("a", "x\0y"))).as("a NUL").isEqualTo(0x14);
    assertThat(replyTo(ROOT, counted("ro.a", "v".repeat(65_536)))).as("64 KiB").isEqualTo(0x08);
    assertThat(replyTo(ROOT, buffer(8).putInt(0x20001).putInt(-1).array()))
        .as("4 GiB")
        .isEqualTo(0x08);
    assertThat(replyTo(ROOT, buffer(4).putInt(2).array())).as("another command").isEqualTo(0x1b);
    assertThat(replyTo(STRANGER, counted("ctl.stop", "a"))).as("no right").isEqualTo(0x18);

    assertThat(stored).isEmpty();
    assertThat(rig.logs.sequence()).as("the entries written").isZero();
  }

  @Example
  void valuesMayBeEmptyOrLong() {
    replyTo(ROOT, counted("a", ""));
    replyTo(ROOT, counted("ro.b", "v".repeat(65_535)));

    assertThat(stored).isEqualTo(Map.of("a", "", "ro.b", "v".repeat(65_535)));
  }

  @Example
  void fixedFieldEndsAtItsNulOrBeforeItsLastByte() {
    replyTo(ROOT, fixed("a\0junk", "1\0junk"));
    replyTo(ROOT, fixed("n".repeat(32), "v".repeat(92)));

    assertThat(stored).isEqualTo(Map.of("a", "1", "n".repeat(31), "v".repeat(91)));
  }

  @Property(seed = "1")
  void requestMayComeInAnyPieces(
      @ForAll @Size(max = 300) byte[] name,
      @ForAll @Size(max = 300) byte[] value,
      @ForAll long seed) {
    byte[] bytes = counted(new String(name, ISO_8859_1), new String(value, ISO_8859_1));
    PropertyRequest request = new PropertyRequest(PropertyRequest.LONGEST_TEXT);
    Random random = new Random(seed);

    for (int at = 0; at < bytes.length; ) {
      assertThat(request.hasEnded()).as("ended after %d bytes", at).isFalse();
      int length = 1 + random.nextInt(Math.min(40, bytes.length - at));
      request.add(Arrays.copyOfRange(bytes, at, at + length), length);
      at += length;
    }

    assertThat(request.state()).isEqualTo(PropertyRequest.State.COMPLETE);
    assertThat(request.name().getBytes(ISO_8859_1)).as("the name").isEqualTo(name);
    assertThat(request.value().getBytes(ISO_8859_1)).as("the value").isEqualTo(value);
  }

  @Property(seed = "1", tries = 5000)
  void damagedRequestGetsAKnownReplyAndStoresNothingBad(@ForAll long seed) {
    Random random = new Random(seed);
    String name = new String[] {"log.tag.A", "ro.a", "ctl.start"}[random.nextInt(3)];
    byte[] bytes = random.nextBoolean() ? fixed(name, "value") : counted(name, "value");
    for (int flips = random.nextInt(4); flips > 0; flips--) {
      bytes[random.nextInt(bytes.length)] = (byte) (random.nextInt(256) >> random.nextInt(8));
    }
    stored.clear();

    int reply = replyTo(ROOT, Arrays.copyOf(bytes, bytes.length + random.nextInt(12) - 4));

    assertThat(reply).isIn(0, 0x08, 0x10, 0x14, 0x1b, 0x20);
    assertThat(stored).hasSize(reply == 0 ? 1 : 0);
    stored.forEach((key, value) -> assertThat(PropertyProblem.of(key, value)).isNull());
    assertThat(stored.keySet()).noneMatch(PropertyService::isRequestToInit);
  }
}
