package io.catsteer.it.lab;

import static io.catsteer.it.lab.Layout.Anycast.MPLS;
import static io.catsteer.it.lab.Layout.Anycast.SRV6;
import static io.catsteer.it.lab.Layout.Anycast.USID;
import static io.catsteer.it.lab.Layout.FORWARDER;
import static io.catsteer.it.lab.Layout.PATHD;
import static io.catsteer.it.lab.Layout.router;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.catsteer.control.ControlThread;
import io.catsteer.it.install.TutorialStep;
import io.catsteer.it.interop.Catsteer;
import io.catsteer.it.lab.Lab.Branch;
import io.catsteer.it.lab.Layout.Anycast;
import io.catsteer.it.lab.Layout.Trunk;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.DataPlane;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * The draft's Figure 1 with real routers and real TCP. The lab is slow to start, so the tests share
 * one, and each but the last leaves it steering to every site.
 */
@NeedsKernel
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LabTest {
  /** A second controller, in this JVM, whose topology can be given to a path engine. */
  private static final String OBSERVER =
      """
      bgp {
        as = 65000, router-id = "198.51.100.101", connect-retry = 2s
        peers = [{ address = "198.18.100.1", local-address = "198.18.100.3", as = 65000, families = [link-state] }]
      }
      topology { bgp-ls = true }
      """;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  private static Path folder;

  @AutoClose private static Lab lab;
  @AutoClose private static Catsteer observer;

  @BeforeAll
  static void start() {
    lab = new Lab(folder);
    lab.start();
    observer = lab.backbone.at(Layout.CONTROL.name()).call(() -> new Catsteer(folder, OBSERVER));
    lab.awaitSteering();
  }

  @Test
  @Order(1)
  void theTopologyIsFrrsAndPredictsItsTables() {
    Map<String, JsonNode> links = lab.links();
    for (Trunk trunk : Layout.TRUNKS) {
      for (int from : List.of(trunk.a(), trunk.b())) {
        JsonNode link = links.get(router(from) + " " + router(trunk.otherEnd(from)));
        assertThat(link.get("igp-metric").asInt()).as("%s", trunk).isEqualTo(trunk.metric());
        assertThat(link.get("delay-ms").asDouble()).as("%s", trunk).isEqualTo(trunk.delayMs());
      }
    }
    awaitPredictedTables("r1 r3", "r1 r4", "r3 r5", "r4 r5");
  }

  @Test
  @Order(2)
  void theComputedSegmentsAreOnTheWire() {
    assertThat(segments(MPLS))
        .containsExactly("16003 16005 24101", "16003 16005 24102", "16004 16006 24103");
    assertThat(segments(SRV6))
        .containsExactly(
            "fc00:0:3:: fc00:0:5:fe41::",
            "fc00:0:3:: fc00:0:5:fe42::",
            "fc00:0:4:: fc00:0:6:fe43::");
    assertThat(segments(USID))
        .containsExactly("fc00:0:3:5:fe61::", "fc00:0:3:5:fe62::", "fc00:0:4:6:fe63::");

    try (Capture r3 = new Capture(lab.backbone.at("r3"), "r1", folder);
        Capture r4 = new Capture(lab.backbone.at("r4"), "r1", folder);
        Capture pathd = new Capture(lab.backbone.at("r3"), "r2", folder);
        HeldFlows flows = new HeldFlows(lab)) {
      // A headend is the last hop before the core router, so it pops that router's label.
      lab.await(
          "each list is on its fast link, and on no other",
          () -> {
            flows.assertUnbroken();
            assertThat(r3.lists())
                .containsOnly(
                    "16005 24101", "16005 24102",
                    "fc00:0:5:fe41:: fc00:0:3::", "fc00:0:5:fe42:: fc00:0:3::",
                    "fc00:0:3:5:fe61::", "fc00:0:3:5:fe62::");
            assertThat(r4.lists())
                .containsOnly("16006 24103", "fc00:0:6:fe43:: fc00:0:4::", "fc00:0:4:6:fe63::");
            assertThat(answers(PATHD, MPLS, 3)).containsOnly("site-1");
            assertThat(pathd.lists()).containsOnly("16005 24101");
          });
    }
  }

  @Test
  @Order(3)
  void newConnectionsFollowTheWeights() {
    int count = 300;
    for (Anycast service : Anycast.values()) {
      Map<String, Branch> branches = lab.branches(service);
      Multiset<String> answers = answers(FORWARDER, service, count);
      assertThat(lab.branches(service)).as("idle sites keep their weights").isEqualTo(branches);
      System.out.println(service.service + ": " + branches + " gave " + answers);
      for (String site : lab.sites.keySet()) {
        double share = share(branches, site);
        double deviation = Math.sqrt(count * share * (1 - share));
        assertThat((double) answers.count(site))
            .as("%s at %s", service, site)
            .isCloseTo(count * share, within(4.5 * deviation));
      }
    }
  }

  @Test
  @Order(4)
  void theTutorialsCommandsPrintWhatItShows() throws IOException {
    for (TutorialStep step : TutorialStep.after("lab>")) {
      Runnable check =
          () ->
              assertThat(console(step.command())).as(step.command()).matches(shape(step.output()));
      if (step.isRepeatable()) {
        lab.await(step.command(), check);
      } else {
        check.run();
      }
    }
    lab.awaitSteering();
  }

  @Test
  @Order(5)
  void aDrainBreaksNoConnection() {
    try (HeldFlows flows = new HeldFlows(lab)) {
      drain("site-1");
      awaitLeft("site-1", flows);
    } finally {
      drain("site-1", "--undo");
    }
    lab.awaitSteering();
  }

  @Test
  @Order(6)
  void aDeadSiteIsLeft() {
    String dead = Flow.once(lab.client(PATHD), MPLS, "/");
    try (HeldFlows flows = new HeldFlows(lab)) {
      flows.forget(dead);
      lab.sites.get(dead).stop();
      awaitLeft(dead, flows);
    } finally {
      lab.sites.get(dead).start();
    }
    lab.awaitSteering();
  }

  @Test
  @Order(7)
  void killingADaemonLosesNoConnection() {
    try (HeldFlows flows = new HeldFlows(lab);
        Flow throughPathd = new Flow(lab.client(PATHD), MPLS)) {
      String site = throughPathd.get("/");
      for (CatsteerProcess daemon : lab.daemons()) {
        daemon.kill();
        flows.assertUnbroken();
        Stream.of(Anycast.values()).forEach(service -> answers(FORWARDER, service, 5));
        if (daemon == lab.controller) {
          assertThat(throughPathd.get("/")).isEqualTo(site);
          // After its session timeout pathd keeps the policy, but not the labels.
          lab.await("r2 drops its path", () -> assertThat(routeAtR2()).doesNotContain("/2410"));
        }
        daemon.start();
        lab.await(
            "it is back",
            () -> {
              mustNotFail(flows::assertUnbroken);
              assertThat(daemon.get("/v1/peers?protocol=bgp").findValuesAsText("state"))
                  .containsOnly("established");
            });
        lab.awaitSteering();
      }
      // A drain that takes effect shows that the whole chain is at work again.
      drain("site-3");
      awaitLeft("site-3", flows);
    } finally {
      lab.daemons().forEach(CatsteerProcess::start);
      drain("site-3", "--undo");
    }
    lab.awaitSteering();
  }

  @Test
  @Order(8)
  void aCutLinkIsLeft() {
    try (HeldFlows flows = new HeldFlows(lab)) {
      // With site-3 drained, r2 too needs a way to r5.
      drain("site-3");
      awaitLeft("site-3", flows);
      lab.backbone.setLink("r3", "r5", false);
      awaitPredictedTables("r1 r4", "r4 r5");
      lab.await(
          "the lists no longer lead to r3",
          () -> {
            assertThat(segments(MPLS)).contains("16005 24101");
            assertThat(segments(SRV6)).contains("fc00:0:5:fe41::");
            assertThat(segments(USID)).contains("fc00:0:5:fe61::");
          });
      flows.assertUnbroken();
      lab.await(
          "r2 has the new list",
          () -> {
            assertThat(routeAtR2()).contains("dev r4").doesNotContain("dev r3");
            assertThat(answers(PATHD, MPLS, 5)).doesNotContain("site-3");
          });
    } finally {
      drain("site-3", "--undo");
      lab.backbone.setLink("r3", "r5", true);
    }
    lab.awaitSteering();
  }

  @Test
  @Order(9)
  void anOverloadedSiteShedsNewConnectionsAndKeepsItsOwn() {
    String busy = Flow.once(lab.client(PATHD), MPLS, "/");
    try (HeldFlows flows = new HeldFlows(lab)) {
      lab.sites.get(busy).setOverloaded(true);
      for (Anycast service : Anycast.values()) {
        lab.await(
            busy + " sheds " + service.service,
            () -> assertThat(share(lab.branches(service), busy)).isLessThan(0.05));
        lab.await(
            "few reach it",
            () -> assertThat(answers(FORWARDER, service, 100).count(busy)).isLessThan(5));
      }
      lab.await("r2 leaves it", () -> assertThat(answers(PATHD, MPLS, 5)).doesNotContain(busy));
      flows.assertUnbroken();
    } finally {
      lab.sites.get(busy).setOverloaded(false);
    }
  }

  private static String console(String command) {
    StringWriter out = new StringWriter();
    new LabConsole(lab, new PrintWriter(out)).run(command);
    System.out.print("lab> " + command + "\n" + out);
    return out.toString();
  }

  /**
   * Returns a pattern in which figures may differ. In the last row of a watch, the failures and the
   * sites that gave no answer may not.
   */
  private static String shape(String output) {
    return output
        .replaceAll("[|.()]", "[$0]")
        .replaceAll("(?m)^ +\\d+s .*\n(?= +\\d+s )", ".*\n")
        .replaceAll("\\d+ ms", "(-|9 ms)")
        .replaceAll(" 0( +-|\n)", " ZERO$1")
        .replaceAll("\\d+", "[0-9]+")
        .replace("ZERO", "0")
        .replaceAll(" +", " +");
  }

  /** Waits until catsteer and FRR agree on every pair of routers, and on these from r1 to r5. */
  private static void awaitPredictedTables(String... fromR1ToR5) {
    ControlThread thread = observer.daemon().thread();
    for (DataPlane plane : DataPlane.values()) {
      lab.await(
          "catsteer predicts the tables of " + plane,
          () -> {
            Topology topology =
                CompletableFuture.supplyAsync(() -> thread.loop().topology(), thread).join();
            var predicted = ForwardingView.predicted(topology, plane);
            assertThat(predicted.get("r1 r5")).containsOnly(fromR1ToR5);
            assertThat(predicted).isEqualTo(ForwardingView.installed(lab.backbone, plane));
          });
    }
  }

  /** Waits until neither headend sends new connections to a site. The held ones work throughout. */
  private static void awaitLeft(String site, HeldFlows flows) {
    for (Anycast service : Anycast.values()) {
      lab.await(
          "r1 leaves " + site + " for " + service.service,
          () -> {
            mustNotFail(flows::assertUnbroken);
            assertThat(lab.branches(service)).doesNotContainKey(site);
            assertThat(answers(FORWARDER, service, 30)).doesNotContain(site);
          });
    }
    lab.await("r2 leaves " + site, () -> assertThat(answers(PATHD, MPLS, 5)).doesNotContain(site));
    flows.assertUnbroken();
  }

  /** Keeps a wait from trying again after this has failed. */
  private static void mustNotFail(Runnable check) {
    try {
      check.run();
    } catch (RuntimeException | AssertionError e) {
      throw new IllegalStateException("a connection broke", e);
    }
  }

  private static void drain(String site, String... flags) {
    for (Anycast service : Anycast.values()) {
      StringWriter out = new StringWriter();
      List<String> words =
          Stream.concat(Stream.of("drain", service.service, site), Stream.of(flags)).toList();
      assertThat(lab.controller.command(words, new PrintWriter(out))).as("%s", out).isZero();
    }
  }

  /** Returns the sites that answer so many new connections. */
  private static Multiset<String> answers(int headend, Anycast service, int count) {
    return Stream.generate(() -> Flow.once(lab.client(headend), service, "/"))
        .limit(count)
        .collect(toCollection(HashMultiset::create));
  }

  private static String routeAtR2() {
    return lab.backbone.at(router(PATHD)).run("ip", "route", "show", MPLS.address);
  }

  private static List<String> segments(Anycast service) {
    return lab.branches(service).values().stream().map(Branch::segments).toList();
  }

  private static double share(Map<String, Branch> branches, String site) {
    assertThat(branches).isNotEmpty();
    double total = branches.values().stream().mapToLong(Branch::weight).sum();
    return branches.containsKey(site) ? branches.get(site).weight() / total : 0;
  }
}
