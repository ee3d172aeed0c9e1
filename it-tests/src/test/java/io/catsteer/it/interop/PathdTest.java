package io.catsteer.it.interop;

import static io.catsteer.it.interop.Catsteer.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.control.LoadReport;
import io.catsteer.it.pcep.PceFixture;
import io.catsteer.pce.LspStatus;
import io.catsteer.pcep.PccStatus;
import io.catsteer.testing.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** FRR's pathd as the headend of {@code examples/pcep-cats.conf}. */
@WithBothPeers
class PathdTest {
  private static final String OURS = "catsteer0-inference-100";
  private static final String ITS_OWN = "own-asked";

  @TempDir Path folder;
  private final int port = Ports.free();
  private Pathd pathd;
  private PceFixture lab;

  @BeforeEach
  void startPathd() {
    pathd = new Pathd();
  }

  @AfterEach
  void stop() {
    pathd.close();
    lab.close();
  }

  private void startPce(String... edits) throws IOException {
    Stream<String> usual =
        Stream.of(
            "127.0.0.1:4189",
            pathd.host() + ":" + port,
            "127.0.0.2",
            pathd.address(),
            "select = best",
            "binding-sid = 1111, damping.hold-down = 0s");
    lab =
        new PceFixture(
            folder,
            "pcep-cats.conf",
            Stream.concat(usual, Stream.of(edits)).toArray(String[]::new));
  }

  @Test
  void itIsAnsweredProgrammedUpdatedAdoptedAndCleared() throws IOException {
    startPce();
    pathd.connect(port, 2);
    awaitLabels(ITS_OWN, "[16002, 24101]");
    awaitLabels(OURS, "[16002, 24101]");
    assertThat(pathd.show("sr-te policy detail"))
        .containsPattern("Endpoint: 203.0.113.1 +Color: 100 .*BSID: 1111");

    lab.report(LoadReport.of(0.99, null), LoadReport.of(0.1, null));
    awaitLabels(ITS_OWN, "[16003, 24102]");
    awaitLabels(OURS, "[16003, 24102]");
    assertSessionIsClean();

    lab.close();
    startPce();
    awaitLabels(OURS, "[16002, 24101]");
    assertThat(lab.lsps()).extracting(LspStatus::name).containsOnlyOnce(OURS);

    lab.edit("binding-sid = 1111,", "");
    eventually()
        .untilAsserted(
            () ->
                assertThat(pathd.show("sr-te policy detail"))
                    .containsPattern("Color: 100 .*BSID: -"));

    lab.edit("name = inference", "name = \"" + "é".repeat(100) + "\"");
    eventually()
        .until(
            () ->
                lab.lsps().stream()
                    .anyMatch(lsp -> lsp.name().startsWith("catsteer0-%C3%A9") && lsp.delegated()));
    eventually()
        .untilAsserted(() -> assertThat(pathd.show("sr-te policy detail")).doesNotContain(OURS));

    lab.edit("(?s)services = .*", "");
    eventually()
        .untilAsserted(
            () ->
                assertThat(pathd.show("sr-te policy detail"))
                    .doesNotContain("Color: 100")
                    .contains("Color: 10 "));
    eventually()
        .untilAsserted(
            () -> assertThat(lab.lsps()).extracting(LspStatus::name).containsExactly(ITS_OWN));
    assertSessionIsClean();
  }

  /** Whatever MSD it announces, pathd keeps nine labels and drops the rest without a word. */
  @Test
  void itIsNeverSentMoreLabelsThanItKeeps() throws IOException {
    // Only adjacency labels lead along this line, so the instance at hop N needs N + 1 labels.
    String nodes =
        IntStream.rangeClosed(1, 9)
            .mapToObj(i -> "{ name = n%d, router-id = \"198.51.100.1%d\" }\n".formatted(i, i))
            .collect(Collectors.joining());
    String links =
        IntStream.rangeClosed(1, 9)
            .mapToObj(
                i ->
                    "{ from = %s, to = n%d, labels = [2500%d, 2600%d] }\n"
                        .formatted(i == 1 ? "ingress" : "n" + (i - 1), i, i, i))
            .collect(Collectors.joining());
    startPce(
        "nodes = [\n",
        "nodes = [\n" + nodes,
        "links = [\n",
        "links = [\n" + links,
        "label = 16001",
        "label = 16001, msd = 16",
        "egress = edge-1",
        "egress = n9",
        "egress = edge-2",
        "egress = n8",
        "cs-id = \"203.0.113.1\"",
        "cs-id = 7");
    lab.report(LoadReport.of(0.1, null), LoadReport.of(0.9, null));
    pathd.connect(port, 16);
    awaitLabels(OURS, "[25001, 25002, 25003, 25004, 25005, 25006, 25007, 25008, 24102]");
    assertThat(pathd.show("sr-te policy detail")).containsPattern("Endpoint: 0.0.0.0 +Color: 100 ");
    lab.report(LoadReport.of(0.1, null), LoadReport.UNAVAILABLE);
    eventually()
        .untilAsserted(
            () -> assertThat(pathd.show("sr-te policy detail")).doesNotContain("Color: 100"));
    assertSessionIsClean();
  }

  private void awaitLabels(String name, String labels) {
    eventually()
        .untilAsserted(
            () ->
                assertThat(lab.lsps())
                    .anyMatch(
                        lsp -> lsp.name().equals(name) && lsp.sids().toString().equals(labels)));
  }

  private void assertSessionIsClean() {
    PccStatus status = lab.pcc(pathd.address());
    assertThat(status.agreed()).isNotNull();
    assertThat(status.sessions()).isEqualTo(1);
    assertThat(status.lastError())
        .as("only the bound on loss is refused")
        .endsWith("4/5 (unsupported performance constraint)");
    assertThat(pathd.show("sr-te pcep session")).contains("Session Status UP");
  }
}
