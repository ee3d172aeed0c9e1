package io.catsteer.srpolicy.wire;

import static io.catsteer.srpolicy.model.DataPlane.MPLS;
import static io.catsteer.srpolicy.model.DataPlane.SRV6;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.catsteer.testing.TestFiles;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Bytes that this codec did not write. */
class SamplesTest {
  private static final TunnelAttributeCodec CODEC = TunnelAttributeCodec.DEFAULT;

  @Test
  void figure1InSrv6() throws Exception {
    SidStructure endDx6 = new SidStructure(SidStructure.END_DX6, 32, 16, 16, 0);
    assertFigure1(
        0,
        CatsId.parse("2001:db8:ca75::1", SRV6),
        SegmentList.of(1, List.of(new Srv6Sid(IpAddress.parse("fc00:0:2:d1::"), endDx6))),
        SegmentList.of(1, List.of(new Srv6Sid(IpAddress.parse("fc00:0:2:d2::"), endDx6))));
  }

  @Test
  void figure1InMpls() throws Exception {
    assertFigure1(
        1,
        CatsId.parse("203.0.113.1", MPLS),
        SegmentList.of(3, List.of(MplsLabel.of(16002), MplsLabel.of(24101))),
        SegmentList.of(1, List.of(MplsLabel.of(16002), MplsLabel.of(24102))));
  }

  @Test
  void exaBgp() throws Exception {
    List<byte[]> updates = TestFiles.wireSample("srpolicy-exabgp-generated.hex");
    CandidatePath mpls = CODEC.decode(tunnelAttribute(updates.get(0)));
    assertThat(mpls.bindingSid()).isEqualTo(BindingSid.of(MplsLabel.of(24000)));
    assertThat(mpls.segmentLists()).containsExactly(SegmentList.of(1, List.of(noTtl(16001))));

    CandidatePath srv6 = CODEC.decode(tunnelAttribute(updates.get(1)));
    assertThat(srv6.policyName()).isEqualTo("my-policy");
    assertThat(srv6.candidatePathName()).isEqualTo("primary");
    assertThat(srv6.srv6BindingSids()).containsExactly(BindingSid.of(Srv6Sid.parse("fc00::1")));
    assertThat(srv6.segmentLists().get(0).segments().get(0).sid())
        .isEqualTo(new Srv6Sid(IpAddress.parse("fc00::1"), new SidStructure(65, 32, 0, 16, 0)));
  }

  @Test
  void goBmp() throws Exception {
    List<byte[]> parts = TestFiles.wireSample("srpolicy-gobmp-fragments.hex");
    CandidatePath path =
        CandidatePath.builder()
            .preference(68)
            .bindingSid(BindingSid.of(MplsLabel.of(900000)))
            .addSegmentList(SegmentList.of(1, List.of(noTtl(100010), noTtl(24001))))
            .addSegmentList(SegmentList.of(3, List.of(noTtl(100010), noTtl(24013))))
            .build();
    assertThat(CODEC.decode(parts.get(0))).isEqualTo(path);
    assertThat(NlriCodec.read(Unpooled.wrappedBuffer(parts.get(1)), false))
        .hasToString("color 99 endpoint 10.0.0.13 distinguisher 2");
    assertThat(NlriCodec.read(Unpooled.wrappedBuffer(parts.get(2)), true))
        .hasToString("color 6 endpoint 2001:420:ffff:1013::1 distinguisher 6");
  }

  private static void assertFigure1(int line, CatsId csId, SegmentList first, SegmentList second)
      throws SrPolicyFormatException {
    DataPlane plane = csId.length() == 4 ? MPLS : SRV6;
    CandidatePath path =
        CandidatePath.builder()
            .preference(100)
            .cats(CatsService.of(csId, List.of(CatsId.of(1, plane), CatsId.of(2, plane))))
            .addSegmentList(first)
            .addSegmentList(second)
            .build();
    byte[] wire = tunnelAttribute(TestFiles.wireSample("cats-figure-1.hex").get(line));
    assertThat(CODEC.encode(path)).isEqualTo(wire);
    assertThat(CODEC.decode(wire)).isEqualTo(path);
  }

  private static MplsLabel noTtl(int label) {
    return new MplsLabel(label, 0, 0);
  }

  private static byte[] tunnelAttribute(byte[] update) {
    int value = HexFormat.of().formatHex(update).indexOf("c017") / 2 + 3;
    return Arrays.copyOfRange(update, value, value + Byte.toUnsignedInt(update[value - 1]));
  }
}
