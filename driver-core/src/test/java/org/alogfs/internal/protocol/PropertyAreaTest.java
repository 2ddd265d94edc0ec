package org.alogfs.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PropertyAreaTest {
  private static final int ROOT = 128;
  private static final int WORD = 112;
  private static final int VALUE = 136;
  private static final int END = ROOT + VALUE + 100;

  /** Holds a=new. */
  private static ByteBuffer area() {
    ByteBuffer area = ByteBuffer.allocate(END).order(ByteOrder.nativeOrder());
    area.putInt(8, 0x504f5250).putInt(12, 0xfc6ed0ab).putInt(ROOT + 16, WORD);
    area.putInt(ROOT + WORD, 1).putInt(ROOT + WORD + 4, VALUE).put(ROOT + WORD + 20, (byte) 'a');
    return area.put(ROOT + VALUE + 4, "new".getBytes(UTF_8)).put(ROOT + VALUE + 96, (byte) 'a');
  }

  @Test
  void valueThatIsBeingChangedIsReadFromItsSpareCopy() {
    ByteBuffer area = area().put(ROOT + 20, "old".getBytes(UTF_8));
    assertThat(new PropertyArea(area).properties()).containsExactly(entry("a", "new"));
    area.putInt(ROOT + VALUE, 1);
    assertThat(new PropertyArea(area).properties()).containsExactly(entry("a", "old"));
  }

  @Property(seed = "1")
  void strayLinksAndLoopsCostNoPropertyThatIsStillThere(
      @ForAll long seed, @ForAll @IntRange(min = END - 2, max = END) int length) {
    Random random = new Random(seed);
    ByteBuffer area = area().limit(length);
    for (int link = 8; link < 20; link += 4) {
      area.putInt(
          ROOT + WORD + link, random.nextBoolean() ? random.nextInt(END) : random.nextInt());
    }
    assertThat(new PropertyArea(area).properties()).containsEntry("a", "new");
  }
}
