package org.alogfs.internal.alogfs.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.alogfs.internal.alogfs.serve.PropertyFiles.Imports;
import org.alogfs.internal.alogfs.serve.PropertyFiles.ReadOnlyValue;
import org.alogfs.internal.properties.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PropertyFilesTest {
  private final Path directory;
  private final List<String> warnings = new ArrayList<>();
  private PropertyFiles files = new PropertyFiles(Map.of(), warnings::add);

  PropertyFilesTest(@TempDir Path directory) {
    this.directory = directory;
  }

  private Path write(String name, String... lines) throws IOException {
    return Files.writeString(directory.resolve(name), String.join("\n", lines), ISO_8859_1);
  }

  private Map<String, String> read(Path file) throws IOException {
    files.read(file, Imports.ON_HOST, ReadOnlyValue.LAST);
    return files.properties();
  }

  private Map<String, String> readLines(String... lines) throws IOException {
    return read(write("build.prop", lines));
  }

  @Test
  void linesAreTrimmedAndOnlyWholeOnesAreComments() throws IOException {
    assertThat(readLines("  # a=comment", "", "\ta = b = c # d ", "empty=", "import = x"))
        .containsExactly(entry("a", "b = c # d"), entry("empty", ""), entry("import", "x"));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyUnicodeEncodingAndLineEndGivesUtf8(String encoding) throws IOException {
    for (String mark : List.of("", "\ufeff")) {
      String text = mark + "a=é\r\n" + mark + "b=2\rc=3\n";
      Path file = Files.writeString(directory.resolve("saved"), text, Charset.forName(encoding));
      files = new PropertyFiles(Map.of(), warnings::add);

      assertThat(read(file))
          .containsExactly(entry("a", Properties.asBytes("é")), entry("b", "2"), entry("c", "3"));
    }
  }

  @Test
  void bytesOfALegacyCodePageStayAsTheyAre() throws IOException {
    assertThat(readLines("a=caf\351\240")).containsExactly(entry("a", "caf\351\240"));
  }

  @ParameterizedTest
  @CsvSource({
    "words alone, NAME=VALUE",
    "a..b=1, a property's name",
    "=1, a property's name",
    "a=x\0y, NUL",
    "ctl.start=adbd, requests to init",
    "import build.prop, would import itself",
    "import a\0b, cannot name"
  })
  void badLineIsNamedAndSkipped(String line, String reason) throws IOException {
    assertThat(readLines("before=1", line, "after=2")).containsOnlyKeys("before", "after");
    assertThat(warnings).singleElement().asString().contains("build.prop:2: skipped", reason);
  }

  @Test
  void floodOfBadLinesIsSummedUp() throws IOException {
    readLines("bad\n".repeat(500));

    assertThat(warnings).hasSize(21).last().asString().contains("500 lines in all");
  }

  @Test
  void importsAreReadInPlaceAndMayBeFilteredOrAbsent() throws IOException {
    write("whole", "a=imported", "b=imported");
    Path part = write("part", "x.one=1", "y=2", "y.not=3", "import whole");

    Map<String, String> found =
        readLines(
            "a=own",
            "import whole",
            "b=own",
            "import none",
            "import part x.*",
            "import " + part + " y");

    assertThat(found).isEqualTo(Map.of("a", "imported", "b", "own", "x.one", "1", "y", "2"));
    assertThat(warnings).isEmpty();
  }

  @Test
  void pathOfAnImportMayNameProperties() throws IOException {
    write("eu-plain", "found=yes");
    write("other", "wrong=yes");

    assertThat(readLines("sku=eu", "import ${sku}-${kind:-plain}", "import other${unset}"))
        .containsOnlyKeys("sku", "found");
  }

  @Test
  void importsThatNeverEndAreCutShort() throws IOException {
    Files.createSymbolicLink(directory.resolve("a"), directory);
    Files.createSymbolicLink(directory.resolve("b"), directory);

    assertThat(readLines("import a/build.prop", "import b/build.prop", "c=1")).containsKey("c");
    assertThat(warnings).first().asString().contains("at most 100 imports");
  }

  @Test
  void callerSaysWhereImportsLeadAndWhichReadOnlyValueCounts() throws IOException {
    Path vendor = write("vendor", "ro.a=second", "b=second");
    Path system = write("system", "ro.a=first", "b=first", "import /vendor/build.prop");

    files.read(system, (importer, written) -> vendor, ReadOnlyValue.FIRST);

    assertThat(files.properties()).isEqualTo(Map.of("ro.a", "first", "b", "second"));
  }

  @Test
  void laterFileWinsAndAGivenPropertyWinsOverAll() throws IOException {
    files = new PropertyFiles(Map.of("ro.b", "given"), warnings::add);
    readLines("ro.a=first", "ro.b=first");

    assertThat(readLines("ro.a=last")).isEqualTo(Map.of("ro.a", "last", "ro.b", "given"));
  }

  @Test
  void endlessFileIsRefused() {
    assertThatIOException()
        .isThrownBy(() -> read(Path.of("/dev/zero")))
        .withMessageContaining("4 MiB");
  }
}
