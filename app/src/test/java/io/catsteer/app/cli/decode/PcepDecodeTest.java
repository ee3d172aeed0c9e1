package io.catsteer.app.cli.decode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.catsteer.app.cli.Main;
import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PcepDecodeTest {
  /** A reply with the CATS flag, both IDs and one label, then a Keepalive. */
  private static final String REPLY =
      "20040044 02120014 00000000 00000007 001c0004 00000001"
          + " 20100020 00000000 00400004 00000001 fff0000c cb007101 01060000 00000002"
          + " 0710000c 24080809 05e25000 20020004";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void printsTheFieldsOfTheCatsDraft() throws IOException {
    assertThat(decode("--json", REPLY)).isZero();
    JsonNode json = new ObjectMapper().readTree(out.toString());
    assertThat(json.findValuesAsText("protocol")).containsExactly("PCEP", "PCEP");
    assertThat(json.at("/0/type").asText()).isEqualTo("PCRep");
    assertThat(json.at("/0/objects/1/tlvs").toString())
        .isEqualTo(
            """
        [{"tlv":"extended-flags","cats":true,"other-bits":[]},\
        {"tlv":"cs-id","service":"203.0.113.1","instance":"2"}]""");
    assertThat(json.at("/0/objects/2/hops/0").toString())
        .isEqualTo("{\"sid\":24101,\"egress\":true,\"loose\":false}");
  }

  @Test
  void underOtherCodePointsTheTlvIsUnknown() {
    assertThat(decode("--pcep-code", "cs-id=65530", REPLY)).isZero();
    assertThat(out.toString()).contains("tlv unknown, type 65520, value cb0071010106000000000002");
  }

  @Test
  void marksAFaultAndGoesOn() {
    assertThat(decode(REPLY.replace("01060000", "01050000"))).isEqualTo(2);
    assertThat(err.toString())
        .startsWith("message 1, octet 49: the CSCI-ID's length is 5, not 6 (pcerr)");
    assertThat(out.toString()).contains("message 2: PCEP Keepalive");
  }

  @ParameterizedTest
  @CsvSource({"pcep-pathd-8.4.4.hex, P1-CP1", "pcep-frr-cisco.hex, POL1_PCINITATE_TEST"})
  void readsWhatRoutersSend(String sample, String name) {
    assertThat(decode(TestFiles.publicData("wire/" + sample).toString())).isZero();
    assertThat(out.toString())
        .contains(name, "message " + TestFiles.wireSample(sample).size() + ":");
  }

  private int decode(String... arguments) {
    String[] line = Stream.concat(Stream.of("decode"), Stream.of(arguments)).toArray(String[]::new);
    return Main.run(line, new PrintWriter(out), new PrintWriter(err));
  }
}
