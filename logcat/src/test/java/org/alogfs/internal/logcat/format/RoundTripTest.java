package org.alogfs.internal.logcat.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.client.Priority;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.options.Format;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.SavedLog;
import org.alogfs.internal.saved.format.FormatDetector;
import org.alogfs.internal.text.Bytes;

/** What the formatters write, the parsers read back. */
class RoundTripTest implements ReadContext {
  private static final List<String> LAYOUTS =
      List.of("brief", "process", "tag", "thread", "time", "threadtime", "long", "json");
  private static final List<String> MODIFIERS =
      List.of("color", "usec", "nsec", "epoch", "year", "zone", "UTC", "-0330", "monotonic", "uid");
  private static final List<String> TAGS =
      List.of("T", "ActivityManager", "LTE Application", "a:b", "c: d", "Tag:", "f(x)", "é", "");
  private static final List<String> WORDS =
      List.of("text", " ", ": ", "[1]", "W/", "中", "\t", "\\", "\"", "\n", "12", "{", "(x");
  private static final SourceLog LOG = new SourceLog("", "");

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String anyFormat(Random random) {
    return MODIFIERS.stream()
        .filter(modifier -> random.nextInt(3) == 0)
        .collect(Collectors.joining(",", any(LAYOUTS, random) + ",", ""));
  }

  private static TextEntry anyEntry(Random random) {
    StringBuilder text = new StringBuilder("x");
    random.ints(random.nextInt(8), 0, WORDS.size()).forEach(i -> text.append(WORDS.get(i)));
    return new TextEntry(
        Stamp.instant(random.nextLong(1L << 32), random.nextInt(1_000_000_000)),
        random.nextInt(1 << (1 + random.nextInt(22))),
        random.nextInt(1 << (1 + random.nextInt(22))),
        random.nextBoolean() ? OptionalInt.of(random.nextInt(200_000)) : OptionalInt.empty(),
        random.nextInt(Priority.VERBOSE, Priority.SILENT),
        any(TAGS, random).getBytes(UTF_8),
        text.toString().getBytes(UTF_8),
        false,
        Map.of());
  }

  private static String print(List<TextEntry> entries, String words) {
    Format format = new Format();
    format.add(words);
    Formatter formatter =
        words.startsWith("json")
            ? new JsonFormatter()
            : new TextFormatter(format, false, false, false);
    Bytes out = new Bytes();
    entries.forEach(
        entry -> formatter.format(new SourceEntry(LOG, entry), Message.ofSaved(entry), out));
    return new String(out.array(), 0, out.length(), UTF_8);
  }

  private List<TextEntry> parse(String text) throws IOException {
    SavedLog log = FormatDetector.open(new ByteArrayInputStream(text.getBytes(UTF_8)), this);
    List<TextEntry> entries = new ArrayList<>();
    for (SavedEntry next = log.next(); next != null; next = log.next()) {
      entries.add((TextEntry) next.entry());
    }
    return entries;
  }

  /** The second format is given entries that lack what the first did not print. */
  @Property(seed = "13", tries = 2000)
  void textThatIsReadPrintsAsItWas(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<TextEntry> entries = Stream.generate(() -> anyEntry(random)).limit(4).toList();
    for (String format : List.of(anyFormat(random), anyFormat(random))) {
      String text = print(entries, format);
      entries = parse(text);
      assertThat(print(entries, format)).as(format).isEqualTo(text);
    }
  }

  @Property(seed = "14", tries = 300)
  void theFullestLayoutsKeepEveryField(@ForAll long seed) throws IOException {
    TextEntry entry = anyEntry(new Random(seed));
    for (String format : List.of("long,nsec,uid,year,zone,color", "long,nsec,uid,epoch", "json")) {
      assertThat(parse(print(List.of(entry), format)))
          .singleElement()
          .usingRecursiveComparison()
          .isEqualTo(entry);
    }
  }

  @Override
  public Form form() {
    return Form.AUTO;
  }

  @Override
  public boolean awaitInput(int millis) {
    return true;
  }

  @Override
  public void note(String remark) {
    throw new AssertionError(remark);
  }
}
