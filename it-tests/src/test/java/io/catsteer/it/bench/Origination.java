package io.catsteer.it.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.math.Quantiles;
import io.catsteer.app.input.JsonInput;
import io.catsteer.testing.Ports;
import io.catsteer.testing.TestFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A controller on Kdl with 100 headends, and services of four instances at random nodes. */
final class Origination {
  static final int HEADENDS = 100;

  private static final int NODES = 754;
  private static final int FAILURES = 500;

  /** The shortest that BGP allows, so that any stall drops the session. */
  private static final int HOLD_TIME = 3;

  private final Path work;
  private final int services;
  private final int bgpPort = Ports.free();
  private final int apiPort = Ports.free();

  Origination(Path work, int services) {
    this.work = work;
    this.services = services;
  }

  /** Times the first announcement of every path, which must be those of {@code plan}. */
  Timing launch() throws IOException {
    Path config = writeConfig(false);
    RouteTally planned = plan(config);
    try (Subject controller = Subject.catsteer(work, config);
        CountingPeer peer = new CountingPeer(2, bgpPort, HOLD_TIME)) {
      double seconds = (peer.awaitRoutes(services * HEADENDS) - controller.launchedAt) / 1e9;
      peer.tally.requireSameAs(planned);
      return new Timing(seconds, seconds, controller.peakMegabytes());
    }
  }

  /** Fails the busiest instance of one service after another, and returns the p99 in seconds. */
  double failures() throws IOException {
    try (Subject unused = Subject.catsteer(work, writeConfig(true));
        CountingPeer peer = new CountingPeer(2, bgpPort, HOLD_TIME)) {
      peer.awaitRoutes(services * HEADENDS);
      double[] seconds = new double[FAILURES];
      try (HttpPipe api = new HttpPipe(apiPort)) {
        for (int i = 0; i < FAILURES; i++) {
          String service = "/v1/services/service-" + (i + 1);
          JsonNode busiest =
              JsonInput.parse(api.call("GET", service, ""))
                  .path("instances")
                  .valueStream()
                  .max(
                      (a, b) ->
                          Double.compare(
                              a.path("mean-share").asDouble(), b.path("mean-share").asDouble()))
                  .orElseThrow();
          int before = peer.routes();
          long start = System.nanoTime();
          api.call(
              "PUT",
              service + "/instances/" + busiest.path("name").asText() + "/metrics",
              "{\"available\":false}");
          int changed =
              JsonInput.parse(api.call("GET", "/v1/changes?limit=1", ""))
                  .at("/items/0/headends")
                  .asInt();
          if (changed < HEADENDS * busiest.path("mean-share").asDouble() - 0.5) {
            throw new IllegalStateException(
                "only " + changed + " headends left the failed " + busiest);
          }
          seconds[i] = (peer.awaitRoutes(before + changed) - start) / 1e9;
        }
      }
      return Quantiles.percentiles().index(99).computeInPlace(seconds);
    }
  }

  ReportStorm.Result storm() throws IOException {
    try (Subject controller = Subject.catsteer(work, writeConfig(true));
        CountingPeer peer = new CountingPeer(2, bgpPort, HOLD_TIME)) {
      peer.awaitRoutes(services * HEADENDS);
      ReportStorm.Result result = new ReportStorm(apiPort, services).run(controller, peer);
      peer.requireSession();
      return result;
    }
  }

  private Path writeConfig(boolean withApi) throws IOException {
    String api = withApi ? "api.listen = \"127.0.0.1:" + apiPort + "\"\n" : "";
    String text =
        """
        bgp {
          as = 65000, router-id = "198.51.100.100", listen = "127.0.0.1:%d"
          peers = [{ address = "127.0.0.2", as = 65000, passive = true }]
        }
        topology { file = "%s", assign-sids = true }
        """
            .formatted(bgpPort, TestFiles.publicData("zoo/Kdl.graphml"));
    return Files.writeString(
        work.resolve("controller.conf"), api + text + workload(numbers(NODES), services));
  }

  static List<String> numbers(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  /** Returns the settings of the headends and services, at random among some nodes. */
  static String workload(List<String> nodes, int services) {
    Random random = new Random(1);
    String headends =
        random
            .ints(0, nodes.size())
            .distinct()
            .limit(HEADENDS)
            .mapToObj(nodes::get)
            .collect(Collectors.joining(", "));
    return "headends = [" + headends + "]\n" + services(nodes, services, random);
  }

  static String services(List<String> nodes, int services, Random random) {
    StringBuilder text = new StringBuilder("services = [\n");
    for (int service = 1; service <= services; service++) {
      text.append(
          "{ name = service-%d, cs-id = %1$d, color = %1$d, data-plane = mpls, instances = [\n"
              .formatted(service));
      for (int site = 1; site <= 4; site++) {
        text.append(
            "  { name = site-%d, csci-id = %1$d, egress = %s, sid = %d, capacity = 100 }\n"
                .formatted(
                    site, nodes.get(random.nextInt(nodes.size())), 900_000 + 4 * service + site));
      }
      text.append("]}\n");
    }
    return text.append("]\n").toString();
  }

  private RouteTally plan(Path config) throws IOException {
    Process plan =
        new ProcessBuilder(Subject.launcher(), "plan", "--hex", "-c", config.toString())
            .redirectError(work.resolve("plan.log").toFile())
            .start();
    RouteTally tally = new RouteTally();
    try (BufferedReader lines = plan.inputReader(StandardCharsets.US_ASCII)) {
      lines.lines().forEach(line -> tally.add(ByteBuffer.wrap(HexFormat.of().parseHex(line)), 0));
    }
    plan.onExit().join();
    if (tally.routes != services * HEADENDS) {
      throw new IllegalStateException("the plan has only " + tally.routes + " routes");
    }
    return tally;
  }
}
