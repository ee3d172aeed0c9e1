package io.catsteer.control;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Diversity;
import io.catsteer.path.Topology;
import io.catsteer.path.select.SelectionRules.Mode;
import java.util.List;
import org.junit.jupiter.api.Test;

class DisjointBackupTest {
  private static final String KEY = "web@n0";

  /** The fastest way from 0 to 3 is by 1 and 2, and it cuts every other off. */
  @Test
  void theListInUseLeavesItsBestWayIfThatLeavesNoBackup() {
    int[][] trap = {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {0, 2, 5}, {1, 3, 6}};
    Decision decision = start(Bench.topology(4, trap), Diversity.LINK, 3).inForce.get(KEY);
    assertThat(decision.choices().get(0).sids()).hasToString("[16002, 16003, 24000]");
    assertThat(decision.backup().orElseThrow().sids()).hasToString("[16001, 16003, 24000]");
  }

  /** The instances at 2 and 3 are both behind node 1, and the one at 4 is not. */
  @Test
  void passesOverASpareInstanceThatSharesARiskAndFollowsItsHealth() {
    int[][] links = {{0, 1, 1}, {1, 2, 1}, {1, 3, 2}, {0, 4, 9}};
    Bench bench = start(Bench.topology(5, links), Diversity.NODE, 2, 3, 4);
    assertThat(bench.inForce.get(KEY).backup().orElseThrow().instance().name()).isEqualTo("s2");
    assertThat(reasons(bench).get(1)).startsWith("not chosen");
    assertThat(reasons(bench).get(2)).startsWith("backup");

    bench.report("web", "s2", LoadReport.UNAVAILABLE);
    assertThat(bench.inForce.get(KEY).backup()).isEmpty();
    assertThat(bench.shares(KEY)).containsOnlyKeys("s0");
    assertThat(bench.loop.explain("web", "n0").warnings())
        .containsExactly(
            "there is no backup, as no lists that meet the constraints and the MSD are disjoint by"
                + " node on every branch");
  }

  @Test
  void followsALinkThatOnlyTheBackupUses() {
    int[][] two = {{0, 1, 1}, {0, 3, 5}, {3, 1, 5}};
    int[][] three = ObjectArrays.concat(two, new int[][] {{0, 2, 2}, {2, 1, 2}}, int[].class);
    Bench bench = start(Bench.topology(4, three), Diversity.LINK, 1);
    assertThat(bench.inForce.get(KEY).backup().orElseThrow().delay()).hasMillis(4);
    bench.loop.setNetwork(Bench.topology(4, two), Bench.headends(0));
    bench.loop.run();
    assertThat(bench.inForce.get(KEY).backup().orElseThrow().delay()).hasMillis(10);
  }

  private static List<String> reasons(Bench bench) {
    return bench.loop.explain("web", "n0").verdicts().stream()
        .map(Explanation.Verdict::reason)
        .toList();
  }

  private static Bench start(Topology topology, Diversity diversity, int... egresses) {
    Service service = Bench.service("web", Mode.BEST, true, egresses);
    return new Bench()
        .start(topology, Bench.headends(0), Bench.withDisjointBackup(service, diversity));
  }
}
