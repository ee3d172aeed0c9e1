package io.catsteer.bgp.linkstate;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.message.MessageDecoder;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.bgp.message.Update;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import io.catsteer.testing.TestFiles;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against messages from real routers. */
class LinkStateSamplesTest {
  @ParameterizedTest
  @ValueSource(strings = {"bgpls-exabgp.hex", "bgpls-netgauze-junos.hex", "bgpls-yabgp.hex"})
  void everyTlvIsKnownAndIsWrittenBackAsItCame(String sample) throws Exception {
    for (byte[] message : TestFiles.wireSample(sample)) {
      Update update = decode(message);
      assertThat(update.announced()).isNotEmpty();
      for (Update.Announcement route : update.announced()) {
        LinkStateNlri nlri = LinkStateNlri.decode(route.nlri());
        assertThat(nlri.encode()).isEqualTo(route.nlri());
        for (Tlv tlv : nlri.descriptors().followedBy(attribute(update)).list()) {
          assertThat(rewritten(TlvTypes.of(tlv.code()).orElseThrow(), tlv)).isEqualTo(tlv);
        }
      }
    }
  }

  @Test
  void aLinkKeepsBothItsAdjacencySids() throws Exception {
    assertThat(attribute(update("bgpls-yabgp.hex", 0)).all(TlvTypes.ADJACENCY_SID))
        .containsExactly(
            new AdjacencySid(0x70, 0, null, true, 25_002),
            new AdjacencySid(0x30, 0, null, true, 25_003));
  }

  @Test
  void readsSrv6DelayAndBandwidth() throws Exception {
    Tlvs link = attribute(update("bgpls-exabgp.hex", 4));

    assertThat(link.all(TlvTypes.END_X_SID)).hasSize(6);
    assertThat(link.first(TlvTypes.END_X_SID).orElseThrow().sid())
        .hasToString("fc00:1000:112:e002::");
    assertThat(link.first(TlvTypes.DELAY)).contains(10);
    assertThat(link.first(TlvTypes.MAX_BANDWIDTH)).contains(10_000_000_000L);
  }

  @Test
  void readsAnSrgbAndAPrefix() throws Exception {
    Nlri prefix = update("bgpls-exabgp.hex", 6).announced().get(0).nlri();

    assertThat(attribute(update("bgpls-exabgp.hex", 7)).first(TlvTypes.SRGB))
        .contains(new LabelBlock(0x80, List.of(new LabelBlock.Range(16_000, 8_000))));
    assertThat(LinkStateNlri.decode(prefix).prefix()).contains(Prefix.parse("10.134.2.88/30"));
  }

  private static <T> Tlv rewritten(TlvType<T> type, Tlv tlv) {
    return type.of(type.read(tlv.value()).orElseThrow());
  }

  private static Update update(String sample, int line) throws Exception {
    return decode(TestFiles.wireSample(sample).get(line));
  }

  private static Update decode(byte[] message) throws Exception {
    return (Update) MessageDecoder.offline(CatsCodePoints.DEFAULT).decode(message);
  }

  private static Tlvs attribute(Update update) throws Exception {
    return Tlvs.decode(update.attributes().value(29));
  }
}
