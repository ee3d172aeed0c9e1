package io.catsteer.path.detnet;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.path.Link;
import io.catsteer.path.Queuing;
import io.catsteer.srpolicy.model.DataPlane;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/**
 * Fills a line of links with as many flows as are admitted, and sends their packets in bursts. A
 * rate-latency link holds each packet as long as its promise allows, or not at all. A cyclic link
 * is one queue for all flows, behind a full frame of other traffic. Times are in nanoseconds.
 */
class PacketSimulationTest {
  private static final int HOPS = 4;
  private static final double ROUNDING = 1e-3;

  private static final class Packet {
    int flow;
    double bits;
    double sent;
    double at;

    /** The start of the cycle for which the hop before has marked it, if that was cyclic. */
    double due;
  }

  @Property(tries = 150, seed = "8655")
  void noPacketExceedsItsBounds(@ForAll long seed) {
    Random random = new Random(seed);
    List<Link> line =
        IntStream.range(0, HOPS).mapToObj(i -> Flows.randomLink(i, i + 1, random)).toList();
    Admission admission = new Admission();
    List<BoundedPath> paths = new ArrayList<>();
    List<Packet> packets = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      Flow flow = Flows.randomFlow(random);
      if (admission.find(flow, DataPlane.MPLS, line, "n0", "n" + HOPS, HOPS)
          instanceof BoundedPath path) {
        admission.reserve(path);
        packets.addAll(send(flow, paths.size(), random.nextInt(2) * random.nextDouble(1e6)));
        paths.add(path);
      }
    }
    Statistics.label("several flows")
        .collect(paths.size() > 1)
        .coverage(seen -> seen.check(true).percentage(percent -> percent > 40));
    for (int hop = 0; hop < HOPS; hop++) {
      cross(line, hop, paths, packets, random);
    }
    for (Packet packet : packets) {
      BoundedPath path = paths.get(packet.flow);
      assertThat(packet.at - packet.sent)
          .isBetween(
              nanos(path.latency().minus(path.variation())) - 1, nanos(path.latency()) + ROUNDING);
    }
  }

  private static List<Packet> send(Flow flow, int number, double phase) {
    List<Packet> packets = new ArrayList<>();
    for (int i = 0; i < 10 * flow.packets(); i++) {
      int interval = i / flow.packets();
      Packet packet = new Packet();
      packet.flow = number;
      packet.bits = 8.0 * (flow.payload() + 4 * HOPS + 38);
      packet.sent = phase + interval * nanos(flow.interval());
      packet.at = packet.sent;
      packets.add(packet);
    }
    return packets;
  }

  private static void cross(
      List<Link> line, int hop, List<BoundedPath> paths, List<Packet> packets, Random random) {
    Link link = line.get(hop);
    packets.sort(Comparator.comparingDouble(packet -> packet.at));
    double[] served = new double[paths.size()];
    double[] left = new double[paths.size()];
    Map<Double, Double> busy = new HashMap<>();
    for (Packet packet : packets) {
      BoundedPath.Leg leg = paths.get(packet.flow).legs().get(hop);
      double arrived = packet.at;
      if (link.queuing() instanceof Queuing.RateLatency server) {
        double start = Math.max(arrived, served[packet.flow]);
        served[packet.flow] = start + packet.bits * 1e9 / (double) leg.share().rate();
        left[packet.flow] =
            Math.max(
                left[packet.flow],
                random.nextInt(4) == 0 ? arrived : start + nanos(server.latency()));
        packet.at = left[packet.flow] + nanos(link.delay());
      } else if (link.queuing() instanceof Queuing.Cyclic cyclic) {
        boolean marked =
            hop > 0
                && line.get(hop - 1).queuing() instanceof Queuing.Cyclic before
                && before.cycle().equals(cyclic.cycle());
        sendInCycle(packet, link, cyclic, marked, busy);
      }
      assertThat(packet.at - arrived)
          .isLessThanOrEqualTo(nanos(leg.queuing().plus(link.delay())) + ROUNDING);
    }
  }

  private static void sendInCycle(
      Packet packet, Link link, Queuing.Cyclic cyclic, boolean marked, Map<Double, Double> busy) {
    double period = nanos(cyclic.cycle());
    double start = marked ? packet.due : (Math.floor(packet.at / period) + 1) * period;
    double open = period - nanos(cyclic.deadTime());
    double transit = Math.max(nanos(link.delay()), nanos(cyclic.deadTime()));
    // At 1 Gbit/s a bit takes a nanosecond.
    double done = 8 * 1538 + busy.merge(start, packet.bits, Double::sum);
    assertThat(start).isGreaterThanOrEqualTo(packet.at);
    assertThat(done).isLessThanOrEqualTo(open);
    packet.at = start + done + transit;
    packet.due = Math.ceil((start + open + transit) / period) * period;
  }

  private static double nanos(Duration time) {
    return (double) time.toNanos();
  }
}
