package io.catsteer.app.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource({
    "2ms, 2000000",
    "2 MS, 2000000",
    "0.5 s, 500000000",
    "20µs, 20000",
    "1e3ns, 1000",
    "0, 0"
  })
  void readsTimes(String text, long nanos) {
    assertThat(Units.duration(text).toNanos()).isEqualTo(nanos);
  }

  @ParameterizedTest
  @CsvSource({
    "10G, 10000000000",
    "100 Mbps, 100000000",
    "2.5 Gbit/s, 2500000000",
    "64kb/s, 64000",
    "1.0E10, 10000000000",
    "9600 bps, 9600",
    "10 GBPS, 10000000000"
  })
  void readsRatesInPowersOfTen(String text, long bitsPerSecond) {
    assertThat(Units.bitsPerSecond(text)).isEqualTo(bitsPerSecond);
  }

  @ParameterizedTest
  @CsvSource({
    "5, has no unit: write 5ms",
    "-1ms, is negative",
    "'1,5ms', is not a time",
    "3 km, has an unknown unit",
    "1e30s, is too large"
  })
  void saysWhatIsWrongWithATime(String text, String what) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Units.duration(text))
        .withMessageStartingWith("'" + text + "' " + what);
  }

  @ParameterizedTest
  @CsvSource({"10GB, reads as bytes", "1 MB/s, reads as bytes", "1Gi, has an unknown unit"})
  void saysWhatIsWrongWithARate(String text, String what) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Units.bitsPerSecond(text))
        .withMessageStartingWith("'" + text + "' " + what);
  }
}
