package io.catsteer.srpolicy.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatsIdTest {
  @ParameterizedTest
  @CsvSource({
    "7, MPLS, 00000007, 7",
    "4294967295, MPLS, ffffffff, 255.255.255.255",
    "203.0.113.1, MPLS, cb007101, 203.0.113.1",
    "7, SRV6, 00000000000000000000000000000007, 7",
    "18446744073709551616, SRV6, 00000000000000010000000000000000, 0:0:0:1::",
    "203.0.113.1, SRV6, 00000000000000000000ffffcb007101, ::ffff:203.0.113.1"
  })
  void takesTheWidthOfTheDataPlane(String text, DataPlane plane, String hex, String shown) {
    CatsId id = CatsId.parse(text, plane);
    assertThat(HexFormat.of().formatHex(id.bits().toByteArray())).isEqualTo(hex);
    assertThat(id).hasToString(shown).isEqualTo(CatsId.parse(shown, plane));
  }

  @ParameterizedTest
  @CsvSource({
    "4294967296, MPLS, does not fit 4 octets",
    "2001:db8::1, MPLS, does not fit the 4 octets",
    "340282366920938463463374607431768211456, SRV6, does not fit 16 octets",
    "-1, SRV6, neither a number nor an address"
  })
  void refusesWhatDoesNotFit(String text, DataPlane plane, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CatsId.parse(text, plane))
        .withMessageContaining(message);
  }
}
