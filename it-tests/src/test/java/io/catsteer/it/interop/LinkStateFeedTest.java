package io.catsteer.it.interop;

import static io.catsteer.it.interop.Catsteer.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.HeldRoute;
import io.catsteer.testing.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One catsteer exports a topology straight to another, so that all of SRv6 arrives. */
class LinkStateFeedTest {
  private final int port = Ports.free();
  @TempDir private Path folder;
  @AutoClose private Catsteer exporter;
  @AutoClose private Catsteer controller;

  @Test
  void policiesOutliveTheFeedAndFollowTheTableThatItComesBackWith() throws IOException {
    start("5min");
    Map<String, HeldRoute> before = Ring.policies(controller);

    exporter.close();
    eventually().until(() -> controller.speaker().routes().count() == before.size());
    export(Ring.EXPORTED.replaceFirst(Ring.CHORD, ""));

    eventually()
        .untilAsserted(() -> assertThat(Ring.segments(controller)).contains("b [fc00:0:4:d1::]"));
    assertThat(Ring.policies(controller).get("c")).isSameAs(before.get("c"));
  }

  @Test
  void policiesGoWhenTheFeedStaysAway() throws IOException {
    start("1s");

    exporter.close();

    eventually().untilAsserted(() -> assertThat(Ring.policies(controller)).isEmpty());
  }

  private void start(String keep) throws IOException {
    export(Ring.EXPORTED);
    controller =
        new Catsteer(
            folder,
            Catsteer.dialling("198.51.100.102", "127.0.0.3", port, "families = [link-state]")
                + Ring.learnt("srv6", "fc00:0:4:d1::")
                + "topology.keep = "
                + keep);
    eventually()
        .untilAsserted(
            () ->
                assertThat(Ring.segments(controller))
                    .hasSize(6)
                    .contains("b [fc00:0:1::, fc00:0:1:0:e::2, fc00:0:4:d1::]"));
  }

  private void export(String topology) throws IOException {
    String bgp =
        """
        bgp {
          as = 65000, router-id = "198.51.100.101", listen = "127.0.0.1:%d"
          peers = [{ address = "127.0.0.3", as = 65000, passive = true, families = [link-state] }]
        }
        topology.export-end-sids = true
        """;
    exporter = new Catsteer(folder, bgp.formatted(port) + topology);
  }
}
