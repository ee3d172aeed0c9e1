package io.catsteer.app.daemon;

import static io.catsteer.app.Running.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Cli;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.bgp.headend.Policy;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a headend holds for a sticky service: each path as its preference and its CSCI-IDs. */
class StickyTest {
  private static final String DRAIN = "/v1/services/web/instances/near/drain";

  @TempDir Path folder;
  private final List<String> tables = new CopyOnWriteArrayList<>();
  private Running headend;

  @BeforeEach
  void start() {
    headend = new Running(folder.resolve("h"), Running.listening("198.51.100.1", ""));
    headend
        .daemon
        .bgp()
        .table()
        .subscribe(changed -> changed.forEach(policy -> tables.add(describe(policy))));
  }

  @AfterEach
  void stop() {
    headend.close();
  }

  private static String describe(Policy policy) {
    return policy.candidates().stream()
        .map(each -> each.path().effectivePreference() + "" + each.path().cats().csciIds())
        .collect(Collectors.joining(" "));
  }

  private Running controller(String sticky) {
    return new Running(
        folder.resolve("c"),
        headend.dialled("198.51.100.100", "")
            + "state-dir = state\n"
            + Sample.NETWORK
            + Sample.SERVICE.replace("color", "select = best, sticky = " + sticky + ", color"));
  }

  private void await(String table) {
    eventually(() -> assertThat(tables).isNotEmpty().last().isEqualTo(table));
  }

  @Test
  void anInstanceThatIsShedOrDrainedIsNeverOutOfTheTable() {
    try (Running controller = controller("on")) {
      await("100[1]");
      assertThat(controller.cli("show", "policies").out()).doesNotContain("lingering");
      int first = tables.size();
      controller.call("PUT", DRAIN, "");
      await("100[2] 1[1]");
      assertThat(controller.cli("show", "policies").out()).contains("lingering");
      controller.call("DELETE", DRAIN, "");
      await("100[1] 1[2]");
      controller.report("far", "{\"service-delay-ms\": 20}");
      controller.report("near", "{\"service-delay-ms\": 900}");
      await("100[2] 1[1]");
      assertThat(List.copyOf(tables).stream().skip(first))
          .allMatch(table -> table.matches(".*\\[1.*"));
    }
  }

  @Test
  void lingeringOutlivesARestartAndEndsWithAFailure() {
    try (Running controller = controller("on")) {
      await("100[1]");
      controller.call("PUT", DRAIN, "");
      await("100[2] 1[1]");
    }
    await("");
    try (Running controller = controller("on")) {
      await("100[2] 1[1]");
      controller.report("near", "{\"available\": false}");
      await("100[2]");
    }
  }

  @Test
  void lingeringEndsInTime() {
    try (Running controller = controller("{ linger = 1s }")) {
      await("100[1]");
      controller.call("PUT", DRAIN, "");
      await("100[2]");
      assertThat(tables).contains("100[2] 1[1]");
    }
  }

  @Test
  void checkSaysWhereItCanDoNothing() {
    Path file =
        Sample.write(
            folder.resolve("c"),
            Sample.NETWORK.replace("node = a", "node = a, cats = off")
                + Sample.SERVICE.replace("color", "sticky = on, color"));
    Cli check = Cli.run("check", "-c", file);
    assertThat(check.out() + check.err()).contains("web is sticky, but not at a,");
  }
}
