package io.catsteer.forwarder;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.headend.Branch;
import io.catsteer.bgp.headend.Candidate;
import io.catsteer.bgp.headend.Candidate.State;
import io.catsteer.bgp.headend.Originator;
import io.catsteer.bgp.headend.Policy;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResolvedPolicyTest {
  private static final Encapsulation ANY_WAY = new Encapsulation.Mpls(List.of());

  @ParameterizedTest
  @CsvSource({
    "7, 1, false, 1 2",
    "7, 1, true,  1 2",
    "7, 2, false, 1 2",
    "7, 2, true,  1",
    "8, 1, false, 1"
  })
  void aStandbyPathKeepsFlowsUnlessItIsAnotherServicesOrALostControllers(
      int csId, int controller, boolean stale, String kept) {
    ResolvedPolicy policy =
        resolve(
            candidate(State.ACTIVE, "198.51.100.9", serving(7).build(), 1, false, 1),
            candidate(State.STANDBY, "198.51.100.9", serving(csId).build(), controller, stale, 2));
    assertThat(policy.targets().stream().map(ResolvedPolicy.Target::csciId))
        .containsExactly(kept.split(" ", -1));
    assertThat(policy.targets().stream().skip(1)).allMatch(target -> target.weight() == 0);
  }

  /** RFC 9830 §2.4.5 and RFC 9256 §4.1. */
  @ParameterizedTest
  @CsvSource({
    "1, 198.51.100.9, true, V4",
    "2, 2001:db8::9, true, V6",
    "3, 198.51.100.9, false, V4 V6",
    "4, 198.51.100.9, false, ''",
    ", 198.51.100.9, false, V6",
    ", 198.51.100.9, true, ''",
    ", 2001:db8::9, false, ''"
  })
  void explicitNullIsAsThePathSays(Integer enlp, String endpoint, boolean cats, String versions) {
    CandidatePath.Builder path = cats ? serving(7) : CandidatePath.builder();
    Optional.ofNullable(enlp).ifPresent(path::enlp);
    ResolvedPolicy policy = resolve(candidate(State.ACTIVE, endpoint, path.build(), 1, false, 1));
    assertThat(
            policy.targets().get(0).legs().get(0).explicitNull().stream()
                .sorted()
                .map(IpVersion::name)
                .collect(joining(" ")))
        .isEqualTo(versions);
  }

  @Test
  void whenSlotsRunOutTheActivePathKeepsItsLists() {
    ResolvedPolicy policy =
        resolve(
            candidate(State.ACTIVE, "198.51.100.9", serving(7).build(), 1, false, 3, 4),
            candidate(State.STANDBY, "198.51.100.9", serving(7).build(), 1, false, 1, 2));
    assertThat(policy.limitedTo(3).targets()).extracting("csciId").containsExactly("3", "4", "1");
  }

  private static ResolvedPolicy resolve(Candidate... paths) {
    Policy policy =
        new Policy(PolicyKey.of(paths[0].nlri()), List.of(paths), paths[0].branches(), List.of());
    return ResolvedPolicy.of(policy, sids -> ANY_WAY);
  }

  private static CandidatePath.Builder serving(int csId) {
    return CandidatePath.builder().cats(CatsService.of(CatsId.of(csId, DataPlane.MPLS), List.of()));
  }

  private static Candidate candidate(
      State state,
      String endpoint,
      CandidatePath path,
      int controller,
      boolean stale,
      int... csciIds) {
    List<Branch> branches =
        IntStream.of(csciIds)
            .mapToObj(
                id -> new Branch(CatsId.of(id, DataPlane.MPLS), 1, List.of(MplsLabel.of(100 + id))))
            .toList();
    return new Candidate(
        new SrPolicyNlri(csciIds[0], 100, IpAddress.parse(endpoint)),
        new Originator(65000, IpAddress.ipv4(controller)),
        path,
        state,
        "",
        List.of(),
        branches,
        List.of(),
        List.of(),
        stale);
  }
}
