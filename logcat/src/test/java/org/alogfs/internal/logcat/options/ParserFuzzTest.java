package org.alogfs.internal.logcat.options;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.filter.LogEnd;
import org.alogfs.internal.logcat.filter.Selection;
import org.alogfs.internal.logcat.report.Failure;

/** Whatever is typed is either understood or refused with a message; it never crashes logcat. */
class ParserFuzzTest {
  private static final List<String> OPTIONS =
      List.of(
          ("-t -T --until --android --id -b -e --grep --exclude --exclude-tag --ignore-case -m -n"
                  + " -r -f -v --tag --pid --wrap= -G -dT --input --ex --u --i --a= -- - --= -L")
              .split(" "));
  private static final List<String> VALUES =
      List.of(
          ("15|0|5m|1.5h30s|999999999d|02-29 00:00|12-31 23:59:59.999999999 -1800|999999999999.9"
                  + "|0000-01-01T00:00Z|9999-12-31 23:59 +18:00|main system|[[:alpha:]]*|UTC|")
              .split("\\|", -1));
  private static final String NOISE = "0123456789-:.+ smhdTZ,=[\\é\n٣";

  private static String mutated(List<String> words, Random random) {
    StringBuilder word = new StringBuilder(words.get(random.nextInt(words.size())));
    while (random.nextInt(5) == 0) {
      int at = random.nextInt(word.length() + 1);
      int noise = random.nextInt(NOISE.length());
      word.replace(at, at + random.nextInt(2), NOISE.substring(noise, noise + random.nextInt(2)));
    }
    return word.toString();
  }

  private static void use(Options options, Stamp stamp) {
    Selection selection = new Selection(options);
    if (!options.inputs.isEmpty()) {
      LogEnd end = new LogEnd();
      end.note("main", stamp);
      selection.times.countBackFrom(() -> end);
    }
    TextEntry entry =
        new TextEntry(stamp, 1, 1, OptionalInt.empty(), 4, null, new byte[0], true, Map.of());
    selection.acceptsBeforeTail(entry);
    selection.accepts(new SourceEntry(new SourceLog("", ""), entry));
    assertThat(selection.times.millisLeft()).as("the wait").isGreaterThanOrEqualTo(-1);
  }

  @Property(seed = "20", tries = 10_000)
  void anyCommandLineWorksOrIsRefused(@ForAll long seed, @ForAll Stamp.Kind kind) {
    Random random = new Random(seed);
    String[] words = new String[1 + random.nextInt(6)];
    for (int i = 0; i < words.length; i++) {
      words[i] = mutated(i % 2 == 0 ? OPTIONS : VALUES, random);
    }
    try {
      use(OptionParser.parse(words), new Stamp(kind, 951_000_000, 0, 0));
    } catch (Failure refusal) {
      assertThat(refusal).as(String.join("|", words)).hasMessageStartingWith("logcat: ");
    }
  }

  @Property(seed = "20", tries = 300)
  void aTimeIsReadAsItIsPrinted(
      @ForAll @LongRange(max = 1L << 32) long seconds,
      @ForAll @IntRange(max = 999_999_999) int nanos,
      @ForAll @IntRange(min = -720, max = 840) int zoneMinutes) {
    Instant time = Instant.ofEpochSecond(seconds, nanos);
    String text =
        DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSSSSS xx")
            .format(time.atOffset(ZoneOffset.ofTotalSeconds(60 * zoneMinutes)));

    TimeText read = TimeText.parse(text);

    assertThat(read.clock().toInstant(read.offset())).isEqualTo(time);
  }

  @Property(seed = "20", tries = 300, edgeCases = EdgeCasesMode.NONE)
  void aLengthIsTheSumOfItsParts(
      @ForAll @IntRange(max = 999_999_999) int days,
      @ForAll @IntRange(max = 99) int hours,
      @ForAll @IntRange(max = 99) int minutes,
      @ForAll @IntRange(max = 99) int seconds) {
    assertThat(Durations.parse(days + "d" + hours + ".5h" + minutes + "m" + seconds + ".25s"))
        .isEqualTo(
            Duration.ofDays(days)
                .plusHours(hours)
                .plusMinutes(30L + minutes)
                .plusMillis(1000L * seconds + 250));
  }
}
