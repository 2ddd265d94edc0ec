package org.alogfs.internal.alogfs.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RomPropertiesTest {
  private static final List<String> INITS_ORDER =
      List.of(
          "default.prop",
          "system/build.prop",
          "system_ext/etc/build.prop",
          "system_dlkm/etc/build.prop",
          "vendor/default.prop",
          "vendor/build.prop",
          "vendor_dlkm/etc/build.prop",
          "odm_dlkm/etc/build.prop",
          "odm/etc/build.prop",
          "product/build.prop");

  @TempDir Path host;
  private final List<String> warnings = new ArrayList<>();

  private void write(String name, String... lines) throws IOException {
    Path file = host.resolve("root").resolve(name);
    Files.createDirectories(file.getParent());
    Files.write(file, List.of(lines));
  }

  private Map<String, String> read(Map<String, String> given) {
    return new RomProperties(host.resolve("root"), warnings::add).read(given);
  }

  @Test
  void eachFileWinsOverTheOneBeforeIt() throws IOException {
    for (int i = 0; i < INITS_ORDER.size(); i++) {
      write(INITS_ORDER.get(i), "ro.pair" + i + "=earlier", "ro.pair" + (i - 1) + "=later");
    }

    Map<String, String> properties = read(Map.of());

    for (int i = 0; i < INITS_ORDER.size() - 1; i++) {
      assertThat(properties).as(INITS_ORDER.get(i + 1)).containsEntry("ro.pair" + i, "later");
    }
  }

  @Test
  void newerPlaceHidesTheOlder() throws IOException {
    write("default.prop", "old=1");
    write("system/etc/prop.default", "system=1");
    write("odm/build.prop", "old=1");
    write("odm/etc/build.prop", "odm=1");

    assertThat(read(Map.of())).containsOnlyKeys("system", "odm");
  }

  @ParameterizedTest
  @CsvSource({"27, first", "28, last"})
  void firstReadOnlyValueWinsBeforeAndroid9(int level, String winner) throws IOException {
    write("default.prop", "ro.a=first", "b=first");
    write("system/build.prop", "ro.build.version.sdk=" + level, "ro.a=last", "b=last");

    assertThat(read(Map.of())).contains(entry("ro.a", winner), entry("b", "last"));
  }

  @ParameterizedTest
  @CsvSource({"25, false", "26, true"})
  void longNamesAreLeftOutBeforeAndroid8(int level, boolean isKept) throws IOException {
    write(
        "system/build.prop",
        "ro.build.version.sdk=" + level,
        "a".repeat(31) + "=1",
        "b".repeat(32) + "=1");

    Map<String, String> properties = read(Map.of());

    assertThat(properties).containsKey("a".repeat(31));
    assertThat(properties.containsKey("b".repeat(32))).as("one of 32 bytes").isEqualTo(isKept);
  }

  @Test
  void romThatTurnsLoggingOffIsNamedUnlessTheUserHasChosen() throws IOException {
    write("vendor/build.prop", "persist.log.tag=Silent");

    read(Map.of("persist.log.tag", "V"));
    assertThat(warnings).as("with a level of the user's").isEmpty();

    read(Map.of());
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("persist.log.tag is S", "persist.log.tag=V");
  }

  @Test
  void pruneListThatTheServerWouldRefuseIsLeftOut() throws IOException {
    write("system/build.prop", "ro.logd.filter=???", "persist.logd.filter=~! 1000");

    assertThat(read(Map.of())).containsOnlyKeys("persist.logd.filter");
    assertThat(warnings).singleElement().asString().contains("ro.logd.filter");
  }

  @Test
  void importsStayInsideTheRomAndFollowGivenProperties() throws IOException {
    Path hostsFile = Files.writeString(host.resolve("host.prop"), "host=1");
    write(
        "vendor/build.prop",
        "import /odm/${sku}.prop",
        "import " + hostsFile,
        "import ../../host.prop");
    write("vendor/odm/eu.prop", "region=eu");
    Files.createSymbolicLink(host.resolve("root/odm"), Path.of("/vendor/odm"));

    assertThat(read(Map.of("sku", "eu"))).containsOnlyKeys("sku", "region");
  }

  @Test
  void productFactsComeFromTheFirstPartitionThatHasThem() throws IOException {
    write(
        "system/build.prop",
        "ro.product.system.model=generic",
        "ro.product.system.brand=Android",
        "ro.product.system.name=mainline",
        "ro.product.system.device=generic",
        "ro.product.name=set");
    write("vendor/build.prop", "ro.product.vendor.model=Phone");

    assertThat(read(Map.of("ro.product.device", "given")))
        .contains(
            entry("ro.product.model", "Phone"),
            entry("ro.product.brand", "Android"),
            entry("ro.product.name", "set"),
            entry("ro.product.device", "given"))
        .doesNotContainKey("ro.product.manufacturer");
  }

  @Test
  void fingerprintAndAbiListsAreDerived() throws IOException {
    write(
        "system/build.prop",
        "ro.product.system.brand=acme",
        "ro.build.id=UP1A",
        "ro.build.version.release=14",
        "ro.build.type=user",
        "ro.system.product.cpu.abilist32=armeabi-v7a");
    write("vendor/build.prop", "ro.vendor.product.cpu.abilist64=arm64-v8a");

    assertThat(read(Map.of()))
        .contains(
            entry("ro.build.fingerprint", "acme/unknown/unknown:14/UP1A/unknown:user/unknown"),
            entry("ro.product.cpu.abilist", "arm64-v8a"),
            entry("ro.product.cpu.abilist64", "arm64-v8a"))
        .doesNotContainKey("ro.product.cpu.abilist32");
  }

  @Test
  void badLineIsNamedByAndroidsPath() throws IOException {
    write("system/build.prop", "a=1", "nonsense");

    assertThat(read(Map.of())).containsOnlyKeys("a");
    assertThat(warnings).singleElement().asString().contains(" /system/build.prop:2: skipped");
  }
}
