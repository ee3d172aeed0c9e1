package io.catsteer.srpolicy.model;

import static io.catsteer.srpolicy.model.DataPlane.MPLS;
import static io.catsteer.srpolicy.model.DataPlane.SRV6;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ConstructionTest {
  private static final IpAddress V4 = IpAddress.parse("198.51.100.1");
  private static final IpAddress V6 = IpAddress.parse("2001:db8::1");
  private static final MplsLabel LABEL = MplsLabel.of(16);

  @Test
  void numbersMustFitTheirFields() {
    refuses("label 1048576 is outside 0 to 1048575", () -> MplsLabel.of(1 << 20));
    refuses("color -1", () -> new SrPolicyNlri(0, -1, V4));
    refuses("weight 4294967296", () -> SegmentList.of(1L << 32, List.of()));
    refuses("priority 256", () -> CandidatePath.builder().priority(256).build());
  }

  @Test
  void combinationsThatNoMessageCanCarryAreRefused() {
    refuses("IPv6 address", () -> new Srv6Sid(V4, null));
    refuses("described by IPv6", () -> new Segment.ByNode(SRV6, V4, null, null, false));
    refuses("not an SRV6 SID", () -> new Segment.ByNode(SRV6, V6, null, LABEL, false));
    refuses("differ in family", () -> new Segment.ByAddresses(MPLS, V4, V6, null, null, false));
    refuses("no algorithm", () -> new Segment.ByAddresses(MPLS, V4, V4, 0, null, false));
    refuses("not as wide", () -> CatsService.of(new CatsId(V4), List.of(new CatsId(V6))));
    refuses(
        "holds an SRv6 SID",
        () -> CandidatePath.builder().addSrv6BindingSid(BindingSid.of(LABEL)).build());
  }

  @Test
  void whatIsNotSignalledHasTheDefaultOfRfc9256() {
    assertThat(CandidatePath.builder().build().effectivePreference()).isEqualTo(100);
    assertThat(new SegmentList(null, List.of()).effectiveWeight()).isEqualTo(1);
  }

  @Test
  void octetsShareNoArray() {
    byte[] source = {1};
    Octets octets = Octets.of(source);
    source[0] = 2;
    octets.toByteArray()[0] = 3;
    assertThat(octets).isEqualTo(Octets.ofHex("01")).hasToString("01");
  }

  private static void refuses(String message, ThrowingCallable construction) {
    assertThatIllegalArgumentException().isThrownBy(construction).withMessageContaining(message);
  }
}
