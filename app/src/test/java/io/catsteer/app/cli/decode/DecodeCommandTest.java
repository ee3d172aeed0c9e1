package io.catsteer.app.cli.decode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.catsteer.app.input.BadInputException;
import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class DecodeCommandTest {
  private static final Path FIXTURES = TestFiles.project("app/src/test/resources/decode");
  private static final String MARKER = "ff".repeat(16);
  private static final String KEEPALIVE = MARKER + "001304";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @ParameterizedTest
  @CsvSource({"figure-1, 0", "every-field, 0", "session, 0", "damaged, 2"})
  void hexGivesTheJsonBesideIt(String name, int exitCode) throws IOException {
    assertThat(decode("--json", FIXTURES.resolve(name + ".hex").toString())).isEqualTo(exitCode);
    assertThat(json())
        .isEqualTo(new ObjectMapper().readTree(FIXTURES.resolve(name + ".json").toFile()));
  }

  @Test
  void theOutlineIsForPeople() {
    assertThat(decode(FIXTURES.resolve("figure-1.hex").toString())).isZero();
    assertThat(FIXTURES.resolve("figure-1.txt")).hasContent(out.toString());
  }

  @Test
  void aFaultIsMarkedAndTheNextMessageIsStillRead() {
    assertThat(decode(MARKER, "00 13 09", KEEPALIVE)).isEqualTo(2);
    assertThat(err.toString())
        .isEqualToNormalizingNewlines(
            """
            message 1, octet 18: message type 9 is unknown (reset)
              0000  ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff
              0010  00 13 09
                          ^^
            """);
    assertThat(out.toString()).contains("message 2: BGP KEEPALIVE, 19 octets");
  }

  @Test
  void aBrokenEdgeMetadataAttributeIsAFaultToo() {
    String attributes = "40010100 400200 400304c6336402 802a04 00010500";
    assertThat(decode(MARKER, "0031 02 0000 0015", attributes, "20cb007101")).isEqualTo(2);
    assertThat(err.toString()).startsWith("message 1, octet 40:").contains("(discard-attribute)");
  }

  @Test
  void aPeersTextNeverReachesTheTerminalRaw() {
    decode(FIXTURES.resolve("every-field.hex").toString());
    assertThat(out.toString()).contains("policy-name: a\\x1b[2J").doesNotContain("\u001b");
  }

  @Test
  void underOtherCodePointsTheCsIdIsUnknown() throws IOException {
    decode("--json", "--cs-id-code=253", FIXTURES.resolve("figure-1.hex").toString());
    assertThat(json().at("/0/attributes/sr-policy/unknown/0/code").asInt()).isEqualTo(126);
  }

  @ParameterizedTest
  @CsvSource({
    "capture.hex, capture.hex: no such file",
    "ffffffffffzz, argument:1: 'z' at column 11 is not a hex digit",
    "--cs-id-code=12, CS-ID code 12 already means Preference"
  })
  void badInputIsNamed(String argument, String message) {
    assertThat(decode(argument)).isEqualTo(2);
    assertThat(err).hasToString(message);
  }

  @ParameterizedTest
  @CsvSource({"srpolicy-exabgp-generated.hex", "bgpls-exabgp.hex", "bgpls-netgauze-junos.hex"})
  void publicSamplesSplitIntoTheirMessages(String name) throws IOException {
    decode("--json", TestFiles.publicData("wire/" + name).toString());
    assertThat(json())
        .hasSameSizeAs(TestFiles.wireSample(name))
        .allMatch(message -> message.path("type").asText().equals("UPDATE"));
  }

  private int decode(String... arguments) {
    return new CommandLine(new DecodeCommand())
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              err.write(((BadInputException) e).getMessage());
              return 2;
            })
        .execute(arguments);
  }

  private JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out.toString());
  }
}
