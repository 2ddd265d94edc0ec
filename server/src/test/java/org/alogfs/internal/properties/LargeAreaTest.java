package org.alogfs.internal.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.internal.logd.PropertyProblem;
import org.alogfs.internal.protocol.PropertyArea;
import org.alogfs.internal.shared.SharedState;

/** Thousands of properties and long values, for readers of the whole area and of its front. */
class LargeAreaTest {
  private static final String[] WORDS = {
    "log", "logd", "tag", "persist", "ro", "a", "vendor", "debuggablf", "securitz"
  };

  private static Properties start(SharedState state, Map<String, String> first) {
    return new Properties(state, first, all -> {});
  }

  private static Map<String, String> numbered(String prefix, int count, String value) {
    Map<String, String> all = new HashMap<>();
    for (int n = 0; n < count; n++) {
      all.put(prefix + n, value);
    }
    return all;
  }

  private static Map<String, String> whole(Properties properties) {
    return new PropertyArea(properties.used()).properties();
  }

  /** Returns what a library of 0.2.0 can reach. */
  private static Map<String, String> front(Properties properties) {
    ByteBuffer used = properties.used();
    return new PropertyArea(used.limit(Math.min(used.limit(), PropertyArea.FRONT_SIZE)))
        .properties();
  }

  @Property(seed = "1", tries = 10)
  void loggingPropertiesStayInTheFrontWheneverTheyAreSet(@ForAll long seed) {
    Random random = new Random(seed);
    Map<String, String> others = new HashMap<>();
    while (others.size() < 5000) {
      others.put(WORDS[random.nextInt(WORDS.length)] + ".n" + random.nextInt(99_999), "x");
      others.put("persist." + WORDS[random.nextInt(WORDS.length)] + "." + random.nextInt(9), "x");
    }
    Map<String, String> logging = numbered("log.tag.Tag", 700, "W");
    logging.putAll(Map.of("log.tag", "E", "persist.log.tag.a.b", "D", "ro.debuggable", "1"));
    logging.put("persist.logd.security", "true");
    Properties properties = start(SharedState.unshared(), others);

    logging.forEach(properties::set);

    assertThat(front(properties)).as("the front").containsAllEntriesOf(logging);
    assertThat(whole(properties)).as("the whole").hasSize(others.size() + logging.size() + 1);
  }

  @Example
  void levelsThatTheFrontCannotHoldAreFoundBehindIt() {
    Properties properties = start(SharedState.unshared(), numbered("log.tag.Tag", 5000, "W"));

    assertThat(new PropertyArea(properties.used()).levels().byTag()).hasSize(5000);
  }

  @Example
  void fewPropertiesLeaveNoGap() {
    assertThat(start(SharedState.unshared(), numbered("p.", 50, "x")).used().limit())
        .isLessThan(8192);
  }

  @Example
  void readOnlyValueMayBeLongAndOutlivesAJvm() {
    Map<String, String> values =
        Map.of("ro.a", "a".repeat(91), "ro.b", "b".repeat(92), "ro.c", "c".repeat(65_535));
    SharedState state = SharedState.unshared();
    start(state, values);

    Properties next = start(state.inherit(), Map.of());

    assertThat(whole(next)).containsAllEntriesOf(values);
    assertThat(next.set("ro.d", "d".repeat(65_536)))
        .as("a longer one")
        .isEqualTo(PropertyProblem.LONG_VALUE);
    assertThat(next.set("e", "e".repeat(92)))
        .as("one that is not ro.")
        .isEqualTo(PropertyProblem.LONG_VALUE);
  }

  @Example
  void valueThatChangesOftenIsNotTakenForALongOne() {
    Properties properties = start(SharedState.unshared(), Map.of());

    for (int change = 0; change <= PropertyArea.IS_LONG / 2; change++) {
      properties.set("busy", "v" + change);
    }

    assertThat(whole(properties)).containsEntry("busy", "v32768");
  }

  @Example
  void fullAreaRefusesOthersAndStillTakesLevels() {
    Properties properties = start(SharedState.unshared(), numbered("ro.", 30, "x".repeat(65_000)));

    assertThat(properties.set("ro.more", "x".repeat(65_000))).isEqualTo(PropertyProblem.NO_ROOM);
    assertThat(properties.set("log.tag.Net", "W")).as("the problem with a level").isNull();
    assertThatThrownBy(() -> start(SharedState.unshared(), numbered("p.", 20_000, "")))
        .hasMessageContaining("2048 KiB");
  }
}
