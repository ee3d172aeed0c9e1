package io.catsteer.app.cli.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.app.input.BadInputException;
import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HexInputTest {
  private static final Path DUMPS = TestFiles.project("app/src/test/resources/decode/dumps");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ffff0013",
        " FF FF\t00 13\n",
        "ff:ff:00:13",
        "FF-FF-00-13",
        "ffff 0013",
        "ffff\u00a00013",
        "fff\nf0013",
        "\033[1;34mffff\033[0m0013",
        "0xffff0013",
        "0xff, 0XFF, 0x0, 0x13",
        "\"\\xff\\xff\" \"\\x00\\x13\"",
        "# a note\nffff // another\n0013",
        "static const unsigned char pkt1[4] = {\n0xff, 0xff, /* .. */\n0x00, 0x13 };"
      })
  void separatorsMakeNoDifference(String text) {
    assertThat(parse(text)).isEqualTo("ffff0013");
  }

  static List<Path> dumps() throws IOException {
    try (Stream<Path> files = Files.list(DUMPS)) {
      return files.sorted().toList();
    }
  }

  /** Each file is what the tool in its name printed for the same message. */
  @ParameterizedTest
  @MethodSource("dumps")
  void everyToolsDumpGivesTheSameOctets(Path dump) throws IOException {
    assertThat(parse(Files.readString(dump)))
        .isEqualTo(Files.readString(DUMPS.resolve("plain.txt")).strip());
  }

  @Test
  void theTwoDirectionsOfAStreamCountTheirOwnOffsets() {
    assertThat(parse("00000000  01 02   ..\n    00000000  03   .\n00000002  04   .\n"))
        .isEqualTo("01020304");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ""                       | in: there is no message in it
          ffff/ff0g                | in:2: 'g' at column 4 is not a hex digit
          ff f ff                  | in:1: the group at column 4 has an odd number of digits
          ffff/fff/ffff            | in:2: an odd number of hex digits; one is missing
          0000  ff ff/0010  ff     | in:2: offset 0010 does not follow the 2 octets of the row at 0000
          0000  ff/*/121297        | in:3: offset 121297 does not follow the 1 octets of the row at 0000
          0000  ff ff/ffffffffffff | in:2: bare hex in a dump; decode the two apart
          """)
  void mistakesAreNamedWithTheirPlace(String lines, String message) {
    assertThatThrownBy(() -> parse(lines.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessage(message);
  }

  private static String parse(String text) {
    return HexFormat.of().formatHex(HexInput.parse(text, Path.of("in")));
  }
}
