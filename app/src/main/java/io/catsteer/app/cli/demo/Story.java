package io.catsteer.app.cli.demo;

import com.google.common.util.concurrent.Uninterruptibles;
import io.catsteer.app.input.FailureException;
import io.catsteer.app.view.text.Table;
import io.catsteer.bgp.headend.Branch;
import io.catsteer.bgp.headend.Policy;
import io.catsteer.control.Decision;
import io.catsteer.control.Decision.Choice;
import io.catsteer.control.LoadReport;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Changes the sites' load, and prints what the headend holds after each change. */
final class Story {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration POLL = Duration.ofMillis(10);

  private final DemoNetwork network;
  private final PrintWriter out;

  Story(DemoNetwork network, PrintWriter out) {
    this.network = network;
    this.out = out;
  }

  void tell() {
    out.println("Twelve cities, one service at four sites, and three BGP speakers on loopback:");
    out.println("  " + network.describe());
    step("1. No load is known, so the nearest sites share by capacity.", Map.of());
    step(
        "2. frankfurt-gpu is overloaded (load 1.1); the others are at 0.4.",
        Map.of(
            "frankfurt-gpu", LoadReport.of(1.1, null),
            "milan-gpu", LoadReport.of(0.4, null),
            "paris-gpu", LoadReport.of(0.4, null),
            "stockholm-gpu", LoadReport.of(0.4, null)));
    step("3. milan-gpu fails.", Map.of("milan-gpu", LoadReport.UNAVAILABLE));
  }

  private void step(String title, Map<String, LoadReport> reports) {
    network
        .controller()
        .thread()
        .execute(
            () ->
                reports.forEach(
                    (site, report) ->
                        network
                            .controller()
                            .thread()
                            .loop()
                            .report(DemoNetwork.SERVICE, site, report)));
    Decision decision =
        network
            .controller()
            .thread()
            .read(loop -> loop.explain(DemoNetwork.SERVICE, DemoNetwork.HEADEND).decision())
            .join();
    Policy policy = awaitArrival(decision);
    out.printf("%n%s%n", title);
    out.printf(
        "The headend received the SR Policy %s, CS-ID %s:%n",
        policy.key(), policy.csId().orElseThrow());
    Table table = new Table("  CSCI-ID", "INSTANCE", ">WEIGHT", ">SHARE", ">DELAY", "SEGMENTS");
    List<Choice> choices = decision.choices();
    for (int i = 0; i < choices.size(); i++) {
      Branch branch = policy.branches().get(i);
      Choice choice = choices.get(i);
      table.add(
          "  " + branch.csciId(),
          choice.instance().name(),
          branch.weight(),
          Table.percent(choice.share()),
          Table.milliseconds(choice.delay().toNanos() / 1e6),
          branch.sids().stream().map(Object::toString).collect(Collectors.joining(" ")));
    }
    table.print(out);
    out.flush();
  }

  private Policy awaitArrival(Decision decision) {
    List<Branch> sent =
        decision.choices().stream()
            .map(c -> new Branch(c.instance().csciId(), c.weight(), c.sids()))
            .toList();
    for (Instant end = Instant.now().plus(PATIENCE); Instant.now().isBefore(end); ) {
      for (Policy policy : network.headend().headend().serving(decision.service().csId())) {
        if (policy.branches().equals(sent)) {
          return policy;
        }
      }
      Uninterruptibles.sleepUninterruptibly(POLL);
    }
    throw new FailureException(
        "the headend did not get the policy within " + PATIENCE.toSeconds() + " s");
  }
}
