package io.catsteer.pce;

import static com.google.common.base.Preconditions.checkState;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import io.catsteer.control.intent.Pcc;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two erratic PCCs share the links, while links, instances, sessions and the PCE itself fail. No
 * link may ever carry more than it has, and once all is calm every LSP must have its right path.
 */
class ConvergenceTest {
  private final PceBench bench = new PceBench(Pcc.Dialect.STANDARD, true);
  private final Set<Integer> cut = new HashSet<>();
  private final Set<String> failed = new HashSet<>();
  private Random random;
  private List<ModelPcc> pccs;
  private boolean secondService;

  /** The first few reach rare orders of events. */
  static IntStream seeds() {
    return IntStream.concat(
        IntStream.of(78, 117, 151, 309, 405, 1425, 2224),
        IntStream.range(2000, 2000 + Integer.getInteger("seeds", 40)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itNeverOverbooksAndAlwaysConverges(int seed) {
    random = new Random(seed * 7919L);
    bench.searchTime = () -> random.nextInt(10) == 0 ? random.nextInt(2000) : 1;
    bench.writeTime = () -> random.nextInt(20);
    pccs = List.of(new ModelPcc(bench, 1, random), new ModelPcc(bench, 5, random));
    bench.afterEachTask =
        () ->
            load(null)
                .forEach(
                    (link, rate) ->
                        checkState(rate <= SixRouters.CAPACITY, "%s carries %s", link, rate));
    for (int step = 0; step < 120; step++) {
      disturb(pccs.get(random.nextInt(2)));
      bench.pass(random.nextInt(3) == 0 ? random.nextInt(20_000) : random.nextInt(30));
    }
    pccs.forEach(pcc -> pcc.erratic = false);
    bench.pass(300_000);

    pccs.forEach(this::checkLsps);
    assertThat(
            pccs.get(0).tunnels.values().stream()
                .map(tunnel -> tunnel.name)
                .filter(name -> name.startsWith("catsteer")))
        .containsExactlyInAnyOrderElementsOf(programmed());
    assertThat(bench.pce.figures().reservations())
        .isEqualTo(
            tunnels().filter(tunnel -> tunnel.wanted > 0 && !tunnel.sids().isEmpty()).count());
    List<Integer> before = List.of(bench.searches, pccs.get(0).received, pccs.get(1).received);
    bench.pass(300_000);
    assertThat(List.of(bench.searches, pccs.get(0).received, pccs.get(1).received))
        .isEqualTo(before);
  }

  private void disturb(ModelPcc pcc) {
    long rate = 8_000_000L * (1 + random.nextInt(4));
    List<ModelPcc.Tunnel> tunnels = List.copyOf(pcc.tunnels.values());
    Optional<ModelPcc.Tunnel> any =
        tunnels.isEmpty()
            ? Optional.empty()
            : Optional.of(tunnels.get(random.nextInt(tunnels.size())));
    switch (random.nextInt(16)) {
      case 0, 1, 2 -> pcc.askForFlow(SixRouters.id(4), rate, random.nextInt(4) > 0);
      case 3 -> pcc.askForFlow(SixRouters.ANYCAST, rate, true);
      case 4 -> pcc.delegateToService();
      case 5, 6 -> any.ifPresent(tunnel -> pcc.remove(tunnel, 0));
      case 7, 8 ->
          any.filter(tunnel -> tunnel.wanted > 0).ifPresent(tunnel -> pcc.resize(tunnel, rate));
      case 9, 10 -> {
        cut.clear();
        random
            .ints(random.nextInt(3), 0, 7)
            .forEach(i -> cut.add(Iterables.get(SixRouters.CABLES.keySet(), i)));
        bench.setTopology(SixRouters.without(cut.toArray(Integer[]::new)));
      }
      case 11, 12 -> {
        String instance = random.nextBoolean() ? "near" : "far";
        bench.setAvailable(instance, !failed.add(instance) && failed.remove(instance));
      }
      case 13 -> toggleService();
      case 14 -> {
        pcc.disconnect(random.nextInt(4) == 0);
        reconnect();
      }
      default -> {
        bench.restart();
        reconnect();
      }
    }
  }

  private void toggleService() {
    secondService = !secondService;
    if (secondService) {
      bench.put(SixRouters.service("video", 200, null));
    } else {
      bench.remove("video");
    }
  }

  /** Whichever is connected tries to take the room of one that is not. */
  private void reconnect() {
    for (ModelPcc pcc : pccs) {
      pccs.stream()
          .filter(ModelPcc::isConnected)
          .forEach(other -> other.askForFlow(SixRouters.id(4), 16_000_000, true));
      bench.pass(random.nextInt(20_000));
      if (!pcc.isConnected()) {
        pcc.connect();
      }
    }
  }

  private Stream<ModelPcc.Tunnel> tunnels() {
    return pccs.stream().flatMap(pcc -> pcc.tunnels.values().stream());
  }

  /** Returns what the routers may send over each link, by its label, but for one flow. */
  private Map<Sid, Long> load(ModelPcc.@Nullable Tunnel except) {
    Map<Sid, Long> load = new HashMap<>();
    tunnels()
        .filter(tunnel -> tunnel != except)
        .forEach(
            tunnel -> {
              Map<Sid, Long> own = new HashMap<>();
              tunnel
                  .ways
                  .values()
                  .forEach(way -> way.sids().forEach(sid -> own.merge(sid, way.rate(), Math::max)));
              own.forEach((sid, rate) -> load.merge(sid, rate, Long::sum));
            });
    load.keySet().removeAll(List.of(SixRouters.NEAR, SixRouters.FAR));
    return load;
  }

  private List<String> programmed() {
    List<String> names = new ArrayList<>();
    if (best(1, failed, label -> true).isPresent()) {
      names.add("catsteer0-web-100");
    }
    if (secondService && best(1, Set.of(), label -> true).isPresent()) {
      names.add("catsteer0-video-200");
    }
    return names;
  }

  private void checkLsps(ModelPcc pcc) {
    for (ModelPcc.Tunnel tunnel : pcc.tunnels.values()) {
      LspStatus status = bench.lsp(tunnel.name);
      assertThat(status.sids()).isEqualTo(tunnel.sids());
      assertThat(status.pending()).as("%s", status).isFalse();
      if (tunnel.wanted == 0) {
        Set<String> unusable = tunnel.name.contains("video") ? Set.of() : failed;
        Optional<Integer> delay = best(pcc.router, unusable, label -> true);
        Optional<Sid> last = tunnel.sids().stream().reduce((a, b) -> b);
        assertThat(last.map(sid -> delay(pcc.router, egress(sid), label -> true, 0)))
            .as("%s", status)
            .isEqualTo(delay);
        assertThat(
                last.map(sid -> sid.equals(SixRouters.NEAR) ? "near" : "far")
                    .filter(unusable::contains))
            .isEmpty();
      } else if (tunnel.delegated) {
        checkFlow(pcc.router, tunnel, status);
      }
    }
  }

  private void checkFlow(int router, ModelPcc.Tunnel flow, LspStatus status) {
    boolean toService = flow.endpoint.equals(SixRouters.ANYCAST);
    if (flow.sids().isEmpty()) {
      Map<Sid, Long> load = load(flow);
      Predicate<Sid> room =
          label -> load.getOrDefault(label, 0L) + flow.wanted <= SixRouters.CAPACITY;
      assertThat(
              toService ? best(router, failed, room).isPresent() : delay(router, 4, room, 0) < 100)
          .as("room for %s", status)
          .isFalse();
    } else {
      assertThat(SixRouters.cablesOf(router, flow.sids()))
          .as("%s", status)
          .noneMatch(cut::contains);
      assertThat(Iterables.getOnlyElement(flow.ways.values()).rate())
          .as("%s", status)
          .isEqualTo(flow.wanted);
      assertThat(status.instance())
          .matches(name -> toService ? name != null && !failed.contains(name) : name == null);
    }
  }

  private static int egress(Sid instance) {
    return ((MplsLabel) instance).value() % 10;
  }

  /** Returns the delay to the nearest instance that is usable. */
  private Optional<Integer> best(int router, Set<String> unusable, Predicate<Sid> allowed) {
    return Stream.of("near", "far")
        .filter(name -> !unusable.contains(name))
        .map(name -> delay(router, name.equals("near") ? 3 : 6, allowed, 0))
        .filter(delay -> delay < 100)
        .min(Comparator.naturalOrder());
  }

  /** Tries every path, and returns 100 or more if there is none. */
  private int delay(int at, int to, Predicate<Sid> allowed, int visited) {
    int best = at == to ? 0 : 100;
    for (int next = 1; next <= 6; next++) {
      int cable = SixRouters.cable(at, next);
      if (SixRouters.CABLES.containsKey(cable)
          && !cut.contains(cable)
          && (visited >> next & 1) == 0
          && allowed.test(MplsLabel.of(24000 + 10 * at + next))) {
        best =
            Math.min(
                best, SixRouters.CABLES.get(cable) + delay(next, to, allowed, visited | 1 << at));
      }
    }
    return best;
  }
}
