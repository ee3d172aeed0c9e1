package io.catsteer.bgp.headend;

import static io.catsteer.bgp.headend.Paths.CONTROLLER;
import static io.catsteer.bgp.headend.Paths.RULES;
import static io.catsteer.bgp.headend.Paths.branch;
import static io.catsteer.bgp.headend.Paths.id;
import static io.catsteer.bgp.headend.Paths.labels;
import static io.catsteer.bgp.headend.Paths.nlri;
import static io.catsteer.bgp.headend.Paths.service;
import static io.catsteer.bgp.headend.Paths.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.catsteer.bgp.headend.Candidate.State;
import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.catsteer.srpolicy.model.UnknownSubTlv;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PathRulesTest {
  private static final PathRules LENIENT =
      new PathRules(CatsCodePoints.DEFAULT, true, Resolver.ANY);
  private static final Segment LABEL = Segment.of(MplsLabel.of(16002));

  static Stream<Arguments> invalid() {
    Srv6Sid overlong = new Srv6Sid(IpAddress.parse("fc00::1"), new SidStructure(1, 64, 64, 1, 0));
    return Stream.of(
        arguments(CandidatePath.builder(), "it has no segment list"),
        arguments(withSegments(), "segment list 1 is empty"),
        arguments(
            withSegments().addSegmentList(labels(0, 16)), "empty; segment list 2 has weight 0"),
        arguments(withSegments(LABEL, Segment.of(Srv6Sid.parse("fc00::1"))), "mixes"),
        arguments(withSegments(Segment.of(overlong)), "structure of over 128 bits"),
        arguments(withSegments(new Segment.BySid(MplsLabel.of(16), true)), "16 be verified"),
        arguments(withSegments(new Segment.ByInterface(Paths.ENDPOINT, 1, null, false)), "no SID"),
        arguments(valid().cats(service(0, 1)), "the CS-ID is zero"),
        arguments(valid().cats(service(7, 0)), "a CSCI-ID is zero"),
        arguments(valid().bindingSid(BindingSid.of(MplsLabel.of(15))), "reserved label"),
        arguments(valid().addSrv6BindingSid(BindingSid.of(overlong)), "over 128 bits"),
        arguments(valid().bindingSid(new BindingSid(null, true, false)), "specifies none"),
        arguments(
            valid().addSrv6BindingSid(new BindingSid(Srv6Sid.parse("::"), true, false)),
            "specifies none"));
  }

  @ParameterizedTest
  @MethodSource
  void invalid(CandidatePath.Builder path, String reason) {
    assertThat(judge(RULES, path).state()).isEqualTo(State.INVALID);
    assertThat(judge(RULES, path).reason()).contains(reason);
  }

  @Test
  void colorZeroIsInvalid() {
    assertThat(RULES.judge(nlri(0, 1), CONTROLLER, valid().build()).reason())
        .isEqualTo("the color is zero");
  }

  static Stream<Arguments> unknownSubTlvs() {
    return Stream.of(
        arguments(valid().addUnknown(unknown(253)), "sub-TLV 253 is unknown"),
        arguments(
            valid().cats(new CatsService(id(7), List.of(), List.of(unknown(4)))),
            "sub-TLV 4 in the CS-ID is unknown"),
        arguments(
            withSegments(new Segment.Unknown(unknown(19)), LABEL),
            "sub-TLV 19 in a segment list is unknown"));
  }

  @ParameterizedTest
  @MethodSource
  void unknownSubTlvs(CandidatePath.Builder path, String reason) {
    assertThat(judge(RULES, path))
        .returns(State.UNUSABLE, Candidate::state)
        .returns(reason, Candidate::reason);
    assertThat(judge(LENIENT, path).state()).isEqualTo(State.STANDBY);
    assertThat(judge(LENIENT, path).branches()).containsExactly(branch(null, 1, 16002));
  }

  @Test
  void theColorAndEndpointSubTlvsAreAlwaysIgnored() {
    assertThat(judge(RULES, valid().addUnknown(unknown(4)).addUnknown(unknown(6))).state())
        .isEqualTo(State.STANDBY);
  }

  @Test
  void aCsIdOfUnknownWidthIsNeverUsed() {
    assertThat(judge(LENIENT, valid().addUnknown(unknown(126))).state()).isEqualTo(State.UNUSABLE);
  }

  @Test
  void aBadListIsLeftOutAndTheOthersKeepTheirInstances() {
    CandidatePath.Builder path =
        valid().addSegmentList(labels(0, 17)).addSegmentList(labels(5, 18));
    assertThat(judge(RULES, path).warnings()).containsExactly("segment list 2 has weight 0");
    assertThat(judge(RULES, path.cats(service(7, 1, 2, 3))).branches())
        .containsExactly(branch(id(1), 1, 16002), branch(id(3), 5, 18));
    assertThat(judge(RULES, path.cats(service(7, 9))).branches())
        .containsExactly(branch(id(9), 1, 16002), branch(id(9), 5, 18));
    assertThat(judge(RULES, path.cats(service(7, 1, 2))).branches())
        .containsExactly(branch(null, 1, 16002), branch(null, 5, 18));
  }

  private static Candidate judge(PathRules rules, CandidatePath.Builder path) {
    return rules.judge(nlri(100, 1), CONTROLLER, path.build());
  }

  private static CandidatePath.Builder withSegments(Segment... segments) {
    return CandidatePath.builder().addSegmentList(new SegmentList(null, List.of(segments)));
  }

  private static UnknownSubTlv unknown(int code) {
    return new UnknownSubTlv(code, Octets.ofHex("00"));
  }
}
