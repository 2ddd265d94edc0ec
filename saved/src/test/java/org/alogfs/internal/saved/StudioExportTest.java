package org.alogfs.internal.saved;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.client.Mutations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudioExportTest {
  private static final String START =
      """
      {
        "metadata": {"device": {"name": "a \\" ] }"}, "projectApplicationIds": ["com.app"]},
        "logcatMessages": [
      """;
  private static final String MESSAGE =
      """
      {"header": {"logLevel": "ASSERT", "pid": 1, "tid": 2, "applicationId": "com.app",
        "processName": "com.app:b", "tag": "Tag", "timestamp": {"seconds": 17, "nanos": 5}},
       "message": "a\\n\\u003cb\\u003e"}
      """;
  private static final String DIVIDER =
      """
      {"header": {"logLevel": "INFO", "pid": 0, "tid": 0, "applicationId": "",
        "processName": "", "tag": "", "timestamp": {"seconds": 0, "nanos": 0}},
       "message": "--------- beginning of crash"},
      """;
  private static final String EXPORT = START + DIVIDER + MESSAGE + "]}";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void aMessageHasEveryFieldOfItsHeader(String charset) throws IOException {
    byte[] bytes = ("\ufeff" + EXPORT).getBytes(charset);
    for (Saved saved : List.of(Saved.of(bytes), Saved.trickling(bytes))) {
      assertThat(saved.failure).isEmpty();
      assertThat(saved.fields()).containsExactly("INSTANT,-,1,2,F,Tag,a\n<b>,[com.app, com.app:b]");
      assertThat(saved.logs()).containsExactly("crash");
    }
  }

  @Test
  void theLimitIsOnAMessageAndNotOnALine() {
    String many = START + (MESSAGE + ",").repeat(9_999) + MESSAGE + "]}";
    String huge = START + MESSAGE.replace("Tag", "x".repeat(1 << 20)) + "]}";

    assertThat(Saved.of(many.replace("\n", "")).entries.size()).isEqualTo(10_000);
    assertThat(Saved.of(huge).failure).contains("limit of 1 MiB");
  }

  @Test
  void aCutAtAnyByteIsReportedAfterTheWholeMessages() {
    for (int length = START.indexOf(':') + 1; length < EXPORT.length(); length++) {
      assertThat(Saved.of(EXPORT.substring(0, length)).failure)
          .as("at %d", length)
          .contains("is cut off at line");
    }
    assertThat(Saved.of(START + MESSAGE + ",{").entries).hasSize(1);
  }

  @Test
  void numbersMayHaveBeenRewritten() {
    String rewritten = EXPORT.replace(": 17", ": \"17\"").replace(": 1,", ": 1.0,");

    assertThat(Saved.of(rewritten).fields())
        .singleElement()
        .asString()
        .startsWith("INSTANT,-,1,2,");
  }

  @Test
  void aCodePageIsWarnedOf() {
    assertThat(Saved.of(EXPORT.replace("Tag", "é").getBytes(ISO_8859_1)).notes)
        .singleElement()
        .asString()
        .contains("not UTF-8 from line 7");
  }

  @Test
  void otherJsonIsNamed() {
    assertThat(Saved.of("{\"metadata\": 1}").failure).contains("no export of Android Studio");
  }

  @Property(seed = "14", tries = 5000)
  void damageGivesTheEntryOrAWord(@ForAll long seed) {
    byte[] damaged = Mutations.of(EXPORT.getBytes(UTF_8), seed);

    Saved saved = Saved.of(damaged);

    if (saved.failure.isEmpty() && saved.notes.isEmpty() && damaged.length > START.length()) {
      assertThat(saved.entries).isNotEmpty();
    }
  }
}
