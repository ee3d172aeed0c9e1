package io.catsteer.app.daemon;

import static io.catsteer.app.Running.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two controllers under graceful restart, of which the preferred one stops. */
class HeadendChoiceTest {
  private static final String RESTART = "bgp.graceful-restart = on\n";
  private static final String STEERING = RESTART + Sample.NETWORK + Sample.SERVICE;

  @TempDir Path folder;

  private static void awaitActive(Running headend, String originator) {
    eventually(
        () ->
            assertThat(headend.daemon.bgp().headend().policies())
                .map(policy -> policy.active().map(path -> path.originator().address().toString()))
                .singleElement()
                .satisfies(active -> assertThat(active).contains(originator)));
  }

  /** With the same ID, both send one NLRI, and BGP's best path decides. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void theLiveOnesPathTakesOverAtOnceAndTheLastPathIsKept(int secondId) {
    String two = "bgp.peers += { address = \"127.0.0.2\", as = 65000, passive = true }\n";
    try (Running headend =
            new Running(
                folder.resolve("h"), Running.listening("198.51.100.1", "") + two + RESTART);
        Running first =
            new Running(folder.resolve("1"), headend.dialled("198.51.100.101", "") + STEERING);
        Running second =
            new Running(
                folder.resolve("2"),
                headend.dialled("198.51.100.102", "local-address = \"127.0.0.2\"")
                    + STEERING
                    + "controller-id = "
                    + secondId)) {
      eventually(() -> assertThat(headend.get("/v1/routes").path("items")).hasSize(2));
      awaitActive(headend, "198.51.100.101");

      first.daemon.close();
      awaitActive(headend, "198.51.100.102");
      assertThat(headend.get("/v1/routes").findValuesAsText("stale"))
          .containsExactlyInAnyOrder("true", "false");

      second.daemon.close();
      awaitActive(headend, "198.51.100.101");
    }
  }
}
