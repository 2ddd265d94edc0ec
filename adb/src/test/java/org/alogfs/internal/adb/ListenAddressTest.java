package org.alogfs.internal.adb;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListenAddressTest {
  @ParameterizedTest
  @CsvSource({"127.0.0.1:5555, 127.0.0.1:5555", "[::1]:0, [0:0:0:0:0:0:0:1]:0"})
  void takesAHostAndAPort(String text, String name) {
    InetSocketAddress address = ListenAddress.parse(text);

    assertThat(ListenAddress.format(address, address.getPort())).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"5555", ":5555", "127.0.0.1", "127.0.0.1:65536", "127.0.0.1:-1", "::1:1"})
  void refusesAnyOtherForm(String text) {
    assertThat(ListenAddress.parse(text)).isNull();
  }
}
