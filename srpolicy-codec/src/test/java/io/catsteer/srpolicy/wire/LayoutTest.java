package io.catsteer.srpolicy.wire;

import static io.catsteer.srpolicy.model.DataPlane.MPLS;
import static io.catsteer.srpolicy.model.DataPlane.SRV6;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.Segment.ByAddresses;
import io.catsteer.srpolicy.model.Segment.ByInterface;
import io.catsteer.srpolicy.model.Segment.ByInterfaces;
import io.catsteer.srpolicy.model.Segment.ByNode;
import io.catsteer.srpolicy.model.Segment.BySid;
import io.catsteer.srpolicy.model.Segment.Unknown;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.catsteer.srpolicy.model.UnknownSubTlv;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every sub-TLV against its figure in RFC 9830 or RFC 9831, in both directions. */
class LayoutTest {
  private static final IpAddress V4_A = IpAddress.parse("198.51.100.1");
  private static final IpAddress V4_B = IpAddress.parse("198.51.100.2");
  private static final IpAddress V6_A = IpAddress.parse("2001:db8::a");
  private static final IpAddress V6_B = IpAddress.parse("2001:db8::b");
  private static final MplsLabel LABEL = MplsLabel.of(16002);
  private static final Srv6Sid SID = Srv6Sid.parse("fc00::1");
  private static final Srv6Sid STRUCTURED =
      new Srv6Sid(SID.address(), new SidStructure(17, 32, 24, 16, 8));

  private static final String A6 = " 20010db800000000000000000000000a ";
  private static final String B6 = " 20010db800000000000000000000000b ";
  private static final String SID6 = " fc000000000000000000000000000001 ";
  private static final String STRUCTURE = " 0011 0000 20 18 10 08";

  static Stream<Arguments> subTlvs() {
    return Stream.of(
        arguments("", CandidatePath.builder()),
        arguments("0c 06 0000 fffffffe", CandidatePath.builder().preference(0xFFFFFFFEL)),
        arguments(
            "0d 02 4000", CandidatePath.builder().bindingSid(new BindingSid(null, false, true))),
        arguments(
            "0d 06 8000 03e82000",
            CandidatePath.builder().bindingSid(new BindingSid(LABEL, true, false))),
        arguments("0d 12 0000" + SID6, CandidatePath.builder().bindingSid(BindingSid.of(SID))),
        arguments(
            "14 12 c000" + SID6 + "14 1a 2000" + SID6 + STRUCTURE,
            CandidatePath.builder()
                .addSrv6BindingSid(new BindingSid(SID, true, true))
                .addSrv6BindingSid(BindingSid.of(STRUCTURED))),
        arguments("0e 03 0000 04", CandidatePath.builder().enlp(4)),
        arguments("0f 02 c8 00", CandidatePath.builder().priority(200)),
        arguments("82 0003 00 6162", CandidatePath.builder().policyName("ab")),
        arguments(
            "81 0002 00 63 0e 03 0000 01", CandidatePath.builder().candidatePathName("c").enlp(1)),
        arguments(
            "80 0001 00", CandidatePath.builder().addSegmentList(new SegmentList(null, List.of()))),
        arguments(
            "80 0009 00 09 06 0000 00000000",
            CandidatePath.builder().addSegmentList(SegmentList.of(0, List.of()))),
        arguments(
            "7f 01 aa fe 0001 bb",
            CandidatePath.builder().addUnknown(unknown(127, "aa")).addUnknown(unknown(254, "bb"))));
  }

  @ParameterizedTest
  @MethodSource
  void subTlvs(String hex, CandidatePath.Builder path) throws Exception {
    assertThat(TunnelAttributeCodec.DEFAULT.encode(path.build())).isEqualTo(Hex.policy(hex));
    assertThat(Hex.decode(hex)).isEqualTo(path.build());
  }

  static Stream<Arguments> segments() {
    String interfaces = "00000007" + A6 + "00000008" + B6;
    return Stream.of(
        arguments("01 06 0000 03e820ff", Segment.of(LABEL)),
        arguments("01 06 8000 fffffa40", new BySid(new MplsLabel(MplsLabel.MAX, 5, 64), true)),
        arguments("0d 12 0000" + SID6, Segment.of(SID)),
        arguments("0d 1a 9000" + SID6 + STRUCTURE, new BySid(STRUCTURED, true)),
        arguments("03 06 4080 c6336401", new ByNode(MPLS, V4_A, 128, null, false)),
        arguments("03 0a 2000 c6336401 03e820ff", new ByNode(MPLS, V4_A, null, LABEL, false)),
        arguments("04 12 4000" + A6, new ByNode(MPLS, V6_A, 0, null, false)),
        arguments("04 16 e001" + A6 + "03e820ff", new ByNode(MPLS, V6_A, 1, LABEL, true)),
        arguments("05 0a 0000 00000007 c6336401", new ByInterface(V4_A, 7, null, false)),
        arguments("05 0e a000 00000007 c6336401 03e820ff", new ByInterface(V4_A, 7, LABEL, true)),
        arguments(
            "06 0e 2000 c6336401 c6336402 03e820ff",
            new ByAddresses(MPLS, V4_A, V4_B, null, LABEL, false)),
        arguments(
            "07 2e 2000" + interfaces + "03e820ff",
            new ByInterfaces(MPLS, V6_A, 7, V6_B, 8, null, LABEL, false)),
        arguments("08 22 8000" + A6 + B6, new ByAddresses(MPLS, V6_A, V6_B, null, null, true)),
        arguments("0e 12 0000" + A6, new ByNode(SRV6, V6_A, null, null, false)),
        arguments(
            "0e 2a 7080" + A6 + SID6 + STRUCTURE, new ByNode(SRV6, V6_A, 128, STRUCTURED, false)),
        arguments(
            "0f 3a 6081" + interfaces + SID6,
            new ByInterfaces(SRV6, V6_A, 7, V6_B, 8, 129, SID, false)),
        arguments(
            "10 3a 7082" + A6 + B6 + SID6 + STRUCTURE,
            new ByAddresses(SRV6, V6_A, V6_B, 130, STRUCTURED, false)),
        arguments("dd 02 abcd", new Unknown(unknown(221, "abcd"))));
  }

  @ParameterizedTest
  @MethodSource
  void segments(String hex, Segment segment) throws Exception {
    subTlvs(
        Hex.list(hex),
        CandidatePath.builder().addSegmentList(new SegmentList(null, List.of(segment))));
  }

  @Test
  void reservedBitsAndFlagsThatDoNotApplyAreIgnored() throws Exception {
    assertThat(Hex.decode("0d 06 3fff 03e82fff" + Hex.list("01 06 7fff 03e821ff")))
        .isEqualTo(Hex.decode("0d 06 0000 03e82000" + Hex.list("01 06 0000 03e820ff")));
    assertThat(Hex.decode(Hex.list("08 22 7fff" + A6 + B6)))
        .isEqualTo(Hex.decode(Hex.list("08 22 0000" + A6 + B6)));
  }

  @Test
  void ofRepeatsTheFirstCountsAndTheRestAreNoError() throws Exception {
    CandidatePath path =
        Hex.decode("0c 06 0000 00000001 0c 01 00" + Hex.list("09 06 0000 00000002 09 00"));
    assertThat(path)
        .isEqualTo(
            CandidatePath.builder()
                .preference(1)
                .addSegmentList(SegmentList.of(2, List.of()))
                .build());
  }

  @Test
  void subTlvsGoOutInTheOrderOfTheDraft() throws Exception {
    List<String> order =
        List.of(
            "0d 02 0000",
            "14 12 0000" + SID6,
            "0c 06 0000 00000001",
            "0f 02 0100",
            "82 0002 00 61",
            "81 0002 00 62",
            "0e 03 0000 01",
            "7e 06 0000 00000001",
            "80 0001 00");
    CandidatePath path = Hex.decode(order.stream().reduce("", (rest, next) -> next + rest));
    assertThat(TunnelAttributeCodec.DEFAULT.encode(path))
        .isEqualTo(Hex.policy(String.join("", order)));
  }

  @Test
  void theCandidatePathNameIsNeverLast() {
    CandidatePath.Builder path = CandidatePath.builder().candidatePathName("c");
    assertThat(TunnelAttributeCodec.DEFAULT.encode(path.build()))
        .isEqualTo(Hex.policy("81 0002 00 63 0c 06 0000 00000064"));
    assertThat(TunnelAttributeCodec.DEFAULT.encode(path.preference(7).build()))
        .isEqualTo(Hex.policy("81 0002 00 63 0c 06 0000 00000007"));
  }

  private static UnknownSubTlv unknown(int code, String hex) {
    return new UnknownSubTlv(code, Octets.ofHex(hex));
  }
}
