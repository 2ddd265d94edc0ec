package org.alogfs.internal.logcat.embedded;

import static org.alogfs.internal.logcat.embedded.HeldBytes.ALWAYS_ALLOWED;
import static org.alogfs.internal.logcat.embedded.HeldBytes.MAX_FOR_ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HeldBytesTest {
  private final HeldBytes first = new HeldBytes();
  private final HeldBytes second = new HeldBytes();
  private final HeldBytes third = new HeldBytes();

  @AfterEach
  void release() {
    List.of(first, second, third).forEach(held -> held.changeTo(0));
  }

  @Test
  void longTailsShareALimitThatAShortOneIsFreeOf() {
    assertThat(first.changeTo(MAX_FOR_ONE + 1)).as("too many for one").isFalse();
    assertThat(first.changeTo(MAX_FOR_ONE)).as("the first long tail").isTrue();
    assertThat(second.changeTo(MAX_FOR_ONE)).as("the second").isTrue();
    assertThat(third.changeTo(ALWAYS_ALLOWED)).as("a short one").isTrue();
    assertThat(third.changeTo(ALWAYS_ALLOWED + 1)).as("a longer one").isFalse();

    first.changeTo(0);

    assertThat(third.changeTo(MAX_FOR_ONE)).as("once the first has ended").isTrue();
  }
}
