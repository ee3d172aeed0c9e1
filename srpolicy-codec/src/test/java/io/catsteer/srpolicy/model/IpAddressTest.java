package io.catsteer.srpolicy.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IpAddressTest {
  @ParameterizedTest
  @CsvSource({
    "203.0.113.255, cb0071ff",
    "::, 00000000000000000000000000000000",
    "2001:db8::1, 20010db8000000000000000000000001",
    "::ffff:203.0.113.1, 00000000000000000000ffffcb007101"
  })
  void textAndOctetsAgree(String text, String hex) {
    byte[] octets = HexFormat.of().parseHex(hex);
    assertThat(IpAddress.parse(text).toByteArray()).isEqualTo(octets);
    assertThat(IpAddress.of(octets)).hasToString(text);
    assertThat(IpAddress.parse(text).toInetAddress().getAddress()).isEqualTo(octets);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "localhost", "1.2.3", "1.2.3.256", "1::2::3"})
  void onlyLiteralsParse(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IpAddress.parse(text))
        .withMessage("'%s' is not an IPv4 or IPv6 address", text);
  }

  @Test
  void ordersByFamilyThenAsUnsignedNumbers() {
    assertThat(
            Stream.of("1.0.0.0", "255.0.0.0", "::1", "::8000:0:0:0", "2001:db8::", "fc00::")
                .map(IpAddress::parse))
        .isSorted();
  }
}
