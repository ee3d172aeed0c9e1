package io.catsteer.bgp.headend;

import static io.catsteer.bgp.headend.Paths.CONTROLLER;
import static io.catsteer.bgp.headend.Paths.ENDPOINT;
import static io.catsteer.bgp.headend.Paths.RULES;
import static io.catsteer.bgp.headend.Paths.id;
import static io.catsteer.bgp.headend.Paths.nlri;
import static io.catsteer.bgp.headend.Paths.service;
import static io.catsteer.bgp.headend.Paths.valid;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.headend.Candidate.State;
import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PolicyTableTest {
  private static final MplsLabel BSID = MplsLabel.of(24000);

  private final PolicyTable table = new PolicyTable();

  @Test
  void ranksByPreferenceThenOriginatorThenDistinguisher() {
    Originator higherAs = new Originator(65001, IpAddress.parse("198.51.100.1"));
    table.put(RULES.judge(nlri(100, 9), higherAs, valid().build()));
    put(100, 1, valid());
    put(100, 2, valid());
    put(100, 3, valid().preference(99));
    put(100, 4, CandidatePath.builder().preference(0xFFFFFFFFL));
    assertThat(policy(100).candidates())
        .map(path -> path.nlri().distinguisher() + " " + path.state() + ": " + path.reason())
        .containsExactly(
            "4 INVALID: it has no segment list",
            "2 ACTIVE: it is the best valid path",
            "1 STANDBY: the active path has the same preference and originator, and a higher"
                + " distinguisher",
            "9 STANDBY: the active path has the same preference and a lower originator,"
                + " 198.51.100.100 in AS 65000",
            "3 STANDBY: preference 99 is below the active path's 100");
  }

  @Test
  void theLookupFollowsTheActivePath() {
    put(100, 1, valid().cats(service(7, 1)));
    put(100, 2, valid().cats(service(8, 1)).preference(50));
    assertThat(table.serving(id(7))).containsExactly(policy(100));
    assertThat(table.serving(id(8))).isEmpty();

    table.remove(nlri(100, 1));
    table.settle();
    assertThat(table.serving(id(7))).isEmpty();
    assertThat(table.serving(id(8))).containsExactly(policy(100));
  }

  @Test
  void onlyRealChangesAreReported() {
    assertThat(put(100, 1, valid())).hasSize(1);
    assertThat(put(100, 1, valid())).isEmpty();
    table.remove(nlri(100, 1));
    assertThat(table.settle()).containsExactly(Policy.absent(new PolicyKey(100, ENDPOINT)));
    assertThat(table.all()).isEmpty();
  }

  @Test
  void aBindingSidStaysWithItsFirstHolderAndThenPassesOn() {
    put(100, 1, valid().bindingSid(BindingSid.of(BSID)));
    put(200, 1, valid().bindingSid(new BindingSid(BSID, true, false)));
    put(200, 2, valid().bindingSid(BindingSid.of(BSID)).preference(50));
    String clash = "binding SID 24000 belongs to the policy with color 100 endpoint 203.0.113.1";
    assertThat(policy(200).candidates().get(0))
        .returns(State.INVALID, Candidate::state)
        .returns(clash, Candidate::reason);
    assertThat(policy(200).active().orElseThrow().warnings()).containsExactly(clash);
    assertThat(policy(200).bindingSids()).isEmpty();

    assertThat(put(100, 1, valid())).containsExactly(policy(100), policy(200));
    assertThat(policy(200).active().orElseThrow().nlri()).isEqualTo(nlri(200, 1));
    assertThat(policy(200).bindingSids()).containsExactly(BSID);
  }

  @Test
  void anInvalidPolicyDropsOnlyIfAskedAndKeepsItsBindingSid() {
    put(100, 1, CandidatePath.builder().preference(200));
    put(100, 2, CandidatePath.builder().bindingSid(new BindingSid(BSID, false, true)));
    assertThat(policy(100).candidates())
        .map(Candidate::state)
        .containsExactly(State.INVALID, State.DROPPING);
    assertThat(policy(100).bindingSids()).containsExactly(BSID);

    put(100, 3, valid().preference(1));
    assertThat(policy(100).candidates())
        .map(Candidate::state)
        .containsExactly(State.INVALID, State.INVALID, State.ACTIVE);
  }

  @Property(seed = "9256", tries = 200)
  void noBindingSidIsSharedOrLeftFreeWhileAPathNeedsIt(@ForAll Random random) {
    for (int step = 0; step < 40; step++) {
      SrPolicyNlri nlri = nlri(1 + random.nextInt(4), random.nextInt(2));
      Sid sid = MplsLabel.of(16 + random.nextInt(3));
      if (random.nextInt(3) == 0) {
        table.remove(nlri);
        table.settle();
      } else {
        put(
            nlri.color(),
            nlri.distinguisher(),
            valid().bindingSid(new BindingSid(sid, true, false)));
      }
      List<Sid> held = table.all().stream().flatMap(p -> p.bindingSids().stream()).toList();
      assertThat(held).doesNotHaveDuplicates();
      assertThat(table.all())
          .flatMap(Policy::candidates)
          .filteredOn(path -> path.state() == State.INVALID)
          .allMatch(path -> held.contains(path.path().bindingSid().sid()));
    }
  }

  private List<Policy> put(long color, long distinguisher, CandidatePath.Builder path) {
    table.put(RULES.judge(nlri(color, distinguisher), CONTROLLER, path.build()));
    return table.settle();
  }

  private Policy policy(long color) {
    return table.get(new PolicyKey(color, ENDPOINT));
  }
}
