package io.catsteer.srpolicy.wire;

import static io.catsteer.srpolicy.model.DataPlane.MPLS;
import static io.catsteer.srpolicy.model.DataPlane.SRV6;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.UnknownSubTlv;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsIdTest {
  /** One short ID and four short CSCI-IDs, or one long ID and one long CSCI-ID. */
  private static final String BOTH_WAYS =
      "0000 00000009 0106 0000 00000001 0106 0000 0112 0000 0106 0000 00000003 0106 0000 00000004";

  private static final String MPLS_LIST = Hex.list("01 06 0000 03e820ff");
  private static final String SRV6_LIST = Hex.list("0d 12 0000 fc000000000000000000000000000001");

  @Test
  void theDataPlaneSettlesAValueThatReadsBothWays() throws Exception {
    assertThat(Hex.decode("7e 26" + BOTH_WAYS + MPLS_LIST).cats())
        .hasFieldOrPropertyWithValue("csId", CatsId.of(9, MPLS))
        .extracting(cats -> cats.csciIds().toString())
        .isEqualTo("[1, 1.18.0.0, 3, 4]");
    assertThat(Hex.decode(SRV6_LIST + "7e 26" + BOTH_WAYS).cats())
        .isEqualTo(
            CatsService.of(
                CatsId.parse("0:9:106:0:0:1:106:0", SRV6),
                List.of(CatsId.parse("106:0:0:3:106:0:0:4", SRV6))));
  }

  @Test
  void withNoOneDataPlaneSuchAValueIsKeptUnread() throws Exception {
    for (String lists : List.of("", MPLS_LIST + SRV6_LIST)) {
      CandidatePath path = Hex.decode("7e 26" + BOTH_WAYS + lists);
      assertThat(path.cats()).isNull();
      assertThat(path.unknown())
          .containsExactly(new UnknownSubTlv(126, Octets.of(Hex.bytes(BOTH_WAYS))));
    }
  }

  @Test
  void aReadingThatNeedsNoUnknownSubTlvsIsNotAmbiguous() throws Exception {
    assertThat(Hex.decode("7e 12 0000 20010db8000000000000000000000000").cats())
        .isEqualTo(CatsService.of(CatsId.parse("2001:db8::", SRV6), List.of()));
  }

  @Test
  void theOtherWidthIsTriedWhenTheDataPlanesDoesNotFit() throws Exception {
    assertThat(Hex.decode("7e 06 0000 00000005" + SRV6_LIST).cats().csId())
        .isEqualTo(CatsId.of(5, MPLS));
  }

  @Test
  void aZeroIdDecodesAndASecondCsIdIsIgnored() throws Exception {
    CandidatePath path = Hex.decode("7e 06 0000 00000000 7e 01 ff");
    assertThat(path.cats().csId().isZero()).isTrue();
    assertThat(path.unknown()).isEmpty();
  }

  @Test
  void otherCodePointsAndUnknownNestedSubTlvs() throws Exception {
    TunnelAttributeCodec codec = new TunnelAttributeCodec(new CatsCodePoints(253, 7));
    byte[] wire = Hex.policy("fd 0011 0000 00000005 07 06 0000 00000006 c8 01 aa");
    CatsService service =
        new CatsService(
            CatsId.of(5, MPLS),
            List.of(CatsId.of(6, MPLS)),
            List.of(new UnknownSubTlv(200, Octets.ofHex("aa"))));
    CandidatePath path = CandidatePath.builder().cats(service).build();
    assertThat(codec.decode(wire)).isEqualTo(path);
    assertThat(codec.encode(path)).isEqualTo(wire);
    assertThat(TunnelAttributeCodec.DEFAULT.decode(wire).cats()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"MPLS, 31, 254", "SRV6, 11, 238"})
  void overflowIsAnErrorAndNeverACut(DataPlane plane, int most, int length) throws Exception {
    assertThat(TunnelAttributeCodec.DEFAULT.encode(withInstances(most, plane))[5])
        .isEqualTo((byte) length);

    CandidatePath tooMany = withInstances(most + 1, plane);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TunnelAttributeCodec.DEFAULT.encode(tooMany))
        .withMessageContainingAll("CS-ID", "at most 255");

    TunnelAttributeCodec roomy = new TunnelAttributeCodec(new CatsCodePoints(253, 1));
    assertThat(roomy.decode(roomy.encode(tooMany))).isEqualTo(tooMany);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, outside", "255, 1, outside", "126, 256, outside", "12, 1, Preference"})
  void impossibleCodePointsAreRefused(int csId, int csciId, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new CatsCodePoints(csId, csciId))
        .withMessageContaining(message);
  }

  private static CandidatePath withInstances(int count, DataPlane plane) {
    List<CatsId> ids = LongStream.rangeClosed(1, count).mapToObj(i -> CatsId.of(i, plane)).toList();
    return CandidatePath.builder().cats(CatsService.of(CatsId.of(99, plane), ids)).build();
  }
}
