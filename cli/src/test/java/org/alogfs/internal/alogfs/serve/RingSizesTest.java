package org.alogfs.internal.alogfs.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RingSizesTest {
  @ParameterizedTest
  @CsvSource({
    "64K, 65536",
    "1m, 1048576",
    "256KiB, 262144",
    "16 kb, 16384",
    "0.5M, 524288",
    "32768, 32768",
    "1GiB, 1073741824"
  })
  void readsSizesAsPeopleWriteThem(String text, int bytes) {
    assertThat(RingSizes.parse(text)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "100K, sizes are 64K and 128K",
    "1000000, sizes are 512K and 1M",
    "0, size is 16K",
    "8K, size is 16K",
    "2G, size is 1G",
    "99999999999999999999T, size is 1G",
    "-64K, not a size",
    "K, not a size",
    "'', not a size"
  })
  void namesTheNearestValidSizes(String text, String advice) {
    assertThatThrownBy(() -> RingSizes.parse(text)).hasMessageContaining(advice);
  }

  @Test
  void sizeForOneLogWinsInEitherOrder() {
    assertThat(RingSizes.of(true, false, List.of("apps", "main"), List.of("apps=16K", "32K")))
        .hasToString("{main=32768, system=32768, radio=32768, events=32768, apps=16384}");
    assertThatThrownBy(() -> RingSizes.of(true, false, List.of(), List.of("apps=16K")))
        .hasMessageContaining("--log");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".control", "..", "a/b", "a b", "-x", "all"})
  void refusesNamesThatCannotBeLogs(String name) {
    assertThatThrownBy(() -> RingSizes.of(true, false, List.of(name), List.of()))
        .hasMessageContaining("'" + name + "'");
  }
}
