package io.catsteer.app.cli.decode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.MessageDecoder;
import io.catsteer.bgp.message.Update;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import io.catsteer.testing.TestFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkStateJsonTest {
  @ParameterizedTest
  @ValueSource(strings = {"bgpls-exabgp.hex", "bgpls-netgauze-junos.hex", "bgpls-yabgp.hex"})
  void everyFieldOfTheSamplesHasAName(String sample) throws Exception {
    for (byte[] message : TestFiles.wireSample(sample)) {
      Update update = (Update) MessageDecoder.offline(CatsCodePoints.DEFAULT).decode(message);
      ObjectNode json = JsonNodeFactory.instance.objectNode();
      new UpdateJson(TunnelAttributeCodec.DEFAULT).put(update, json);

      assertThat(json.toString())
          .contains("igp-router-id")
          .doesNotContain("unknown", "malformed", "unread");
    }
  }

  @Test
  void anOddTlvIsShownBesideTheGoodOnes() {
    assertThat(
            text(LinkStateJson.attribute(Octets.ofHex("044b000730000000005dc1045a000107ffff0000"))))
        .isEqualTo(
            "[{adjacency-sid:{flags:48,weight:0,is-label:true,sid:24001}},"
                + "{malformed:{code:1114,value:07}},{unknown:{code:65535,value:}}]");
  }

  @Test
  void showsAPathReport() {
    String list = "04b5001978000000000000000000000304b600090100800003e8200000";
    assertThat(text(LinkStateJson.attribute(Octets.ofHex("04b2000880005800000000c8" + list))))
        .contains("state:{priority:128,flags:[active,evaluated,valid],preference:200}")
        .contains("weight:3,segments:[{type:1,flags:[sid-present],sid:16002,");
  }

  @Test
  void deepNestingEndsInHex() {
    Tlvs nested = Tlvs.NONE;
    for (int depth = 0; depth < 5_000; depth++) {
      nested = Tlvs.of(TlvTypes.LOCAL_NODE.of(nested));
    }
    assertThat(LinkStateJson.attribute(nested.encode()).findValues("unknown")).hasSize(1);
  }

  @Test
  void showsEdgeMetadata() {
    assertThat(text(LinkStateJson.edgeMetadata(Octets.ofHex("000605800000004b"))))
        .isEqualTo("[{available-resource:{metric-type:0,is-percent:true,value:75}}]");
  }

  private static String text(JsonNode json) {
    return json.toString().replace("\"", "");
  }
}
