package io.catsteer.pcep.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Bli;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Malformed;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Open;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.pcep.message.PcepObject.VendorInformation;
import io.catsteer.pcep.message.Tlv.BliList;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.CiscoBindingLabel;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.pcep.message.Tlv.LatencyCapability;
import io.catsteer.pcep.message.Tlv.PathBinding;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.PolicyName;
import io.catsteer.pcep.message.Tlv.Preference;
import io.catsteer.pcep.message.Tlv.Reason;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.pcep.message.Tlv.SharedBli;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.catsteer.testing.TestFiles;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Octets written by hand from the figures of the RFCs and drafts, checked in both directions. */
class MessageCodecTest {
  private static final IpAddress HEADEND = IpAddress.parse("198.51.100.1");
  private static final IpAddress ANYCAST = IpAddress.parse("203.0.113.1");

  @Test
  void theCatsFlagAndNarrowIds() throws Exception {
    CsId ids = new CsId(new CatsId(ANYCAST), CatsId.of(2, DataPlane.MPLS));
    both(
        new Lsp(5, Lsp.DELEGATE, List.of(ExtendedFlags.CATS, ids)),
        "20100020 00005001 00400004 00000001 fff0000c cb007101 01060000 00000002");
  }

  @Test
  void aCsIdWithSeveralSubTlvs() throws Exception {
    List<Tlv.Unknown> others = List.of(new Tlv.Unknown(9, Octets.ofHex("abcd")));
    CsId ids =
        new CsId(
            new CatsId(ANYCAST),
            CatsId.of(2, DataPlane.MPLS),
            List.of(CatsId.of(3, DataPlane.MPLS)),
            others);
    both(
        new Lsp(0, 0, List.of(ids)),
        "20100024 00000000 fff00018 cb007101 01060000 00000002 01060000 00000003 0902abcd");
  }

  @Test
  void routesToIncludeAndToExclude() throws Exception {
    both(
        new PcepObject.Iro(List.of(new Hop.Prefix(HEADEND, 32, 0, true))),
        "0a10000c 8108c633 64012000");
    both(
        new PcepObject.Xro(
            true,
            List.of(
                new Hop.Prefix(HEADEND, 24, Hop.NODE, false),
                new Hop.Srlg(7, true),
                new Hop.Unnumbered(HEADEND, 5, Hop.INTERFACE, false))),
        "11100024 00000001 0108c633 64011801 a2080000 00070002 040c0000 c6336401 00000005");
  }

  @Test
  void disjointnessColorAndTheRemovalOfABinding() throws Exception {
    both(
        new PcepObject.Svec(Tlv.Disjointness.NODE, List.of(1L, 2L)),
        "0b100010 00000002 00000001 00000002");
    both(
        new PcepObject.Association(
            false,
            2,
            9,
            HEADEND,
            List.of(new Tlv.Disjointness(0x11), new Tlv.DisjointnessStatus(1))),
        "28100020 00000000 00020009 c6336401 002e0004 00000011 002f0004 00000001");
    both(
        new Lsp(0, 0, List.of(new Tlv.Color(100), new Tlv.BindingRemoval(MplsLabel.of(1111)))),
        "2010001c 00000000 00430004 00000064 00370007 00800000 00457000");
  }

  @Test
  void wideIds() throws Exception {
    CatsId service = CatsId.parse("2001:db8:ca75::1", DataPlane.SRV6);
    both(
        new Lsp(0, 0, List.of(new CsId(service, CatsId.of(1, DataPlane.SRV6)))),
        "20100030 00000000 fff00024 20010db8ca7500000000000000000001 01120000 00000000000000000000000000000001");
    both(
        new Lsp(0, 0, List.of(new CsId(service, null))),
        "2010001c 00000000 fff00010 20010db8ca7500000000000000000001");
  }

  @Test
  void onlyTheLastHopHasTheEgressFlag() throws Exception {
    both(
        Ero.of(List.of(MplsLabel.of(16002), MplsLabel.of(24101)), true),
        "07100014 24080009 03e82000 24080809 05e25000");
    both(
        Ero.of(List.of(Srv6Sid.parse("fc00:0:2:d1::")), true),
        "0710001c 28180802 0000ffff fc000000000200d10000000000000000");
  }

  @Test
  void anSrv6SidWithItsStructure() throws Exception {
    Sid sid = new Srv6Sid(IpAddress.parse("fc00::1"), new SidStructure(16, 32, 16, 16, 0));
    both(
        Ero.of(List.of(sid), false),
        "07100024 28200006 00000010 fc000000000000000000000000000001 20101000 00000000");
  }

  @Test
  void theDetNetObjectsAndTlvs() throws Exception {
    both(
        new TrafficModel(7, 1, 2, 64, 1000, 1_000_000, 2_100_000, 761_000, 400_000, List.of()),
        "f8100020 00070000 00010002 004003e8 000f4240 00200b20 000b9ca8 00061a80");
    both(new Rp(0, 1, List.of(new BliRequest(4))), "02100014 00000000 00000001 fff20004 04000000");
    both(
        new Bli(List.of(new BliList(List.of(1L, 2L, 3L)))),
        "f9100014 fff3000c 00000003 00000002 00000001");
    both(new Bli(List.of(new SharedBli(9))), "f910000c fff40004 00000009");
    both(
        new Open(30, 120, 1, List.of(LatencyCapability.of(List.of(BliType.values())))),
        "01100010 201e7801 fff10004 69000000");
  }

  @Test
  void theSrPolicyAssociation() throws Exception {
    both(
        Association.policy(
            HEADEND,
            List.of(
                new PolicyId(100, ANYCAST),
                new CandidatePathId(10, 65000, HEADEND, 1),
                new PolicyName("abcde"),
                new Preference(200))),
        "28100050 00000000 00060001 c6336401 001f0008 00000064 cb007101"
            + " 0039001c 0a000000 0000fde8 000000000000000000000000c6336401 00000001"
            + " 00380005 6162636465000000 003b0004 000000c8");
  }

  @Test
  void bindingSidsAndColor() throws Exception {
    MplsLabel label = MplsLabel.of(1111);
    both(
        new Lsp(0, 0, List.of(new PathBinding(label), new CiscoBindingLabel(label))),
        "20100020 00000000 00370007 00000000 00457000 ffe10006 00000045 70000000");
    both(VendorInformation.ciscoColor(100), "22100010 00000009 00010004 00000064");
  }

  @Test
  void everyCodePointIsASetting() throws Exception {
    MessageCodec codec =
        new MessageCodec(new CodePoints(100, 9, 32, 6, 101, 102, 103, 104, 105, 60, 61, false));
    CatsId one = CatsId.of(1, DataPlane.MPLS);
    both(
        codec,
        new Lsp(
            0,
            0,
            List.of(
                ExtendedFlags.CATS,
                new CsId(one, one),
                new LatencyCapability(0),
                new BliRequest(1),
                new Reason("x"))),
        "2010003c 00000000 00400008 00000000 80000000 0064000c 00000001 09060000 00000001 00650004 00000000 00660004 01000000 00690001 78000000");
    both(codec, Ero.of(List.of(MplsLabel.of(16)), true), "0710000c 24080029 00010000");
    both(
        codec,
        new Bli(List.of(new BliList(List.of(1L, 2L)), new SharedBli(3))),
        "3d100018 00670008 00000001 00000002 00680004 00000003");
    both(
        codec,
        new TrafficModel(0, 0, 0, 0, 0, 0, 0, 0, 0, List.of()),
        "3c100020" + "00000000".repeat(7));
    assertThatThrownBy(() -> new CodePoints(17, 1, 31, 0, 101, 102, 103, 104, 105, 60, 61, true))
        .hasMessage("TLV type 17 already has a meaning");
  }

  @Test
  void whatIsUnknownKeepsItsOctets() throws Exception {
    both(new PcepObject.Unknown(200, 3, Octets.ofHex("01020304")), "c8300008 01020304");
    both(
        new Srp(true, 1, List.of(new Tlv.Unknown(999, Octets.ofHex("ab")), new SetupType(1))),
        "2110001c 00000001 00000001 03e70001 ab000000 001c0004 00000001");
    both(
        new Ero(List.of(new Hop.Unknown(1, true, Octets.ofHex("c63364012000")))),
        "0710000c 8108c633 64012000");
  }

  @ParameterizedTest
  @CsvSource({
    "20100014 00000000 fff00008 00000001 01020002, 21, 11",
    "2010000c 00000000 00400000, 14, 11",
    "2010000c 00000000 00110004, 16, 11",
    "07100008 2404000c, 11, 6",
    "07100014 24080009 03e82000 0108c633 64012000, 16, 5",
    "07100008 24000000, 9, 11"
  })
  void aFaultInsideAnObjectSpoilsOnlyThatObject(String hex, int offset, int errorValue)
      throws Exception {
    Message message = MessageCodec.DEFAULT.decode(update(hex + " 07100004"));
    assertThat(message.get(Malformed.class).offset()).isEqualTo(offset);
    assertThat(message.get(Malformed.class).error()).isEqualTo(new ErrorCode(10, errorValue));
    assertThat(message.all(Ero.class)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"40020004", "20020005", "20020008", "200b0008 07100000", "200b0008 07100008"})
  void lengthsThatDoNotAddUpSpoilTheMessage(String hex) {
    assertThatThrownBy(() -> MessageCodec.DEFAULT.decode(octets(hex)))
        .isInstanceOf(PcepFormatException.class);
  }

  @Test
  void anOverflowIsAnError() {
    Message message =
        Message.of(
            MessageType.REPORT, new Lsp(1, 0, List.of(new SymbolicName("x".repeat(65_530)))));
    assertThatThrownBy(() -> MessageCodec.DEFAULT.encode(message))
        .hasMessageContaining("does not fit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pcep-pathd-8.4.4.hex", "pcep-frr-cisco.hex"})
  void theSamplesOfRoutersReadWholeAndWriteBackTheSame(String sample) throws Exception {
    for (byte[] octets : TestFiles.wireSample(sample)) {
      Message message = MessageCodec.DEFAULT.decode(octets);
      assertThat(message.all(Malformed.class)).isEmpty();
      assertThat(MessageCodec.DEFAULT.encode(message)).isEqualTo(octets);
    }
  }

  @Test
  void aReportOfPathd() throws Exception {
    Message report =
        MessageCodec.DEFAULT.decode(TestFiles.wireSample("pcep-pathd-8.4.4.hex").get(5));
    assertThat(report.get(Lsp.class).state()).isEqualTo("going-up");
    assertThat(report.get(Lsp.class).tlvs())
        .contains(new SymbolicName("P1-CP1"), new CiscoBindingLabel(MplsLabel.of(1111)));
    assertThat(report.get(Ero.class).sids())
        .containsExactly(MplsLabel.of(16003), MplsLabel.of(16004));
    assertThat(report.get(Metric.class)).isEqualTo(new Metric(Metric.DELAY, true, false, 5000));
    assertThat(report.dataPlane()).contains(DataPlane.MPLS);
  }

  @Test
  void reportsSplitWithOrWithoutAnSrp() {
    Srp srp = new Srp(false, 1, List.of());
    Lsp lsp = new Lsp(1, 0, List.of());
    Ero ero = new Ero(List.of());
    assertThat(Message.of(MessageType.REPORT, srp, lsp, ero, lsp, ero, srp, lsp).split())
        .extracting(item -> item.parts().size())
        .containsExactly(3, 2, 2);
  }

  private static void both(PcepObject object, String hex) throws PcepFormatException {
    both(MessageCodec.DEFAULT, object, hex);
  }

  private static void both(MessageCodec codec, PcepObject object, String hex)
      throws PcepFormatException {
    Message message = Message.of(MessageType.UPDATE, object);
    assertThat(codec.encode(message))
        .asHexString()
        .isEqualToIgnoringCase(HexFormat.of().formatHex(update(hex)));
    assertThat(codec.decode(update(hex))).isEqualTo(message);
  }

  private static byte[] update(String objects) {
    return octets("200b%04x".formatted(4 + octets(objects).length) + objects);
  }

  private static byte[] octets(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }
}
