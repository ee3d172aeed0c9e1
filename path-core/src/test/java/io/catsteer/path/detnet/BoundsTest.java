package io.catsteer.path.detnet;

import static io.catsteer.path.detnet.Flows.NO_LIMIT;
import static io.catsteer.path.detnet.Flows.cyclic;
import static io.catsteer.path.detnet.Flows.flow;
import static io.catsteer.path.detnet.Flows.micros;
import static io.catsteer.path.detnet.Flows.server;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.path.Link;
import io.catsteer.srpolicy.model.DataPlane;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Values worked out by hand from the formulas of RFC 9320. */
class BoundsTest {
  private static final List<Link> SERVERS =
      List.of(server(0, 1, 100, 20, 105), server(1, 2, 50, 30, 205), server(2, 3, 200, 10, 55));

  private final Admission admission = new Admission();

  @Test
  void theBucketCountsTheEncapsulation() {
    assertThat(Bucket.of(flow(1, 1, false), DataPlane.MPLS, 3))
        .isEqualTo(new Bucket(16_800, 16_800_000));
    assertThat(Bucket.of(flow(1, 1, false), DataPlane.SRV6, 3).burst())
        .isEqualTo(2 * 8 * (1000 + 38 + 40 + 8 + 48));
  }

  @Test
  void guaranteedServicePaysForTheBurstOnce() {
    BoundedPath path = (BoundedPath) find(flow(761, NO_LIMIT, false), SERVERS, 3);
    assertThat(path.latency()).isEqualTo(micros(761));
    assertThat(path.queuing()).isEqualTo(micros(396));
    assertThat(path.variation()).isEqualTo(micros(396));
    assertThat(path.legs()).extracting(leg -> leg.share().rate()).containsOnly(50_000_000L);
    assertThat(reason(flow(760, NO_LIMIT, false), SERVERS, 3))
        .endsWith("a latency of 761 us and a variation of 396 us");
    assertThat(find(flow(NO_LIMIT, 395, false), SERVERS, 3)).isInstanceOf(Outcome.Refused.class);
  }

  /** 648 us if the burst were reshaped at each hop; it grows by 336 and then 504 bits. */
  @Test
  void hopByHopEachHopPaysForIt() {
    assertThat(reason(flow(1023, NO_LIMIT, true), SERVERS, 3)).contains("a latency of 1023.92 us");
    BoundedPath path = (BoundedPath) find(flow(1024, NO_LIMIT, true), SERVERS, 3);
    assertThat(path.legs().get(0).queuing()).isEqualTo(micros(20 + 168));
    assertThat(path.legs().get(1).queuing()).isEqualTo(Duration.ofNanos(30_000 + 342_720));
  }

  @Test
  void cyclicQueuing() {
    List<Link> links = IntStream.range(0, 4).mapToObj(i -> cyclic(i, i + 1, 100, 20, 20)).toList();
    BoundedPath path = (BoundedPath) find(flow(500, 180, false), links, 4);
    assertThat(path.latency()).isEqualTo(micros(500));
    assertThat(path.latency().minus(path.variation())).isEqualTo(micros(320));
    assertThat(path.legs()).extracting(BoundedPath.Leg::cycle).containsExactly(1L, 2L, 3L, 4L);
    assertThat(find(flow(499, 180, false), links, 4)).isInstanceOf(Outcome.Refused.class);
  }

  @Test
  void aLongCyclicLinkTakesFurtherCycles() {
    BoundedPath path =
        (BoundedPath)
            find(
                flow(NO_LIMIT, NO_LIMIT, false),
                List.of(cyclic(0, 1, 100, 20, 250), cyclic(1, 2, 100, 20, 5)),
                2);
    assertThat(path.latency()).isEqualTo(micros(600));
    assertThat(path.legs()).extracting(BoundedPath.Leg::cycle).containsExactly(1L, 5L);
  }

  @Test
  void aPatientFlowReservesOnlyItsRateAndGivesItBack() {
    Flow flow = flow(NO_LIMIT, NO_LIMIT, false);
    BoundedPath path = (BoundedPath) find(flow, SERVERS, 3);
    admission.reserve(path);
    assertThat(admission.reserved(SERVERS.get(0))).isEqualTo(new Share(16_800_000, 16_800 + 336));
    admission.reserve((BoundedPath) find(flow, SERVERS, 3));
    assertThat(reason(flow, SERVERS, 3))
        .isEqualTo("other flows have reserved too much of the links");
    admission.release(path);
    assertThat(find(flow, SERVERS, 3)).isEqualTo(path);
  }

  @Test
  void theDepthAndTheBandwidthAreLimitsToo() {
    assertThat(
            admission.find(flow(NO_LIMIT, NO_LIMIT, false), DataPlane.MPLS, SERVERS, "n0", "n3", 2))
        .isEqualTo(new Outcome.Refused("a strict path needs 3 SIDs, and the MSD is 2"));
    Flow wide =
        new Flow(1, 100, micros(1000), 50_000_001, micros(NO_LIMIT), micros(NO_LIMIT), false);
    assertThat(reason(wide, SERVERS, 3))
        .isEqualTo("no path has room for the flow's rate and burst");
  }

  private Outcome find(Flow flow, List<Link> links, int to) {
    return admission.find(flow, DataPlane.MPLS, links, "n0", "n" + to, 10);
  }

  private String reason(Flow flow, List<Link> links, int to) {
    return ((Outcome.Refused) find(flow, links, to)).reason();
  }
}
