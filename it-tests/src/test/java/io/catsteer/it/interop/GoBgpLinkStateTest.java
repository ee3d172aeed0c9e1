package io.catsteer.it.interop;

import static io.catsteer.it.interop.Catsteer.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.HeldRoute;
import io.catsteer.testing.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One catsteer exports a topology, GoBGP reflects it, and another computes policies on it. */
@WithBothPeers
class GoBgpLinkStateTest {
  @TempDir private Path folder;
  @AutoClose private GoBgp reflector;
  @AutoClose private Catsteer exporter;
  @AutoClose private Catsteer controller;

  @Test
  void withdrawingALinkReroutesThePoliciesThatUsedItAndNoOthers() throws IOException {
    int port = Ports.free();
    reflector =
        GoBgp.reflector(
            port, GoBgp.client("127.0.0.2", "", "ls"), GoBgp.client("127.0.0.3", "", "ls"));
    String family = "families = [link-state]";
    exporter =
        new Catsteer(
            folder, Catsteer.dialling("198.51.100.101", "127.0.0.2", port, family) + Ring.EXPORTED);
    controller =
        new Catsteer(
            folder,
            Catsteer.dialling("198.51.100.102", "127.0.0.3", port, family)
                + Ring.learnt("mpls", "900001"));
    awaitSegments("a [24014, 900001]", "b [16001, 24014, 900001]", "f [16001, 24014, 900001]");
    assertThat(reflector.gobgp("neighbor")).containsPattern("127.0.0.2 .* 26 +26");
    Map<String, HeldRoute> before = Ring.policies(controller);

    exporter.edit(Ring.CHORD, "");

    awaitSegments("a [16004, 900001]", "b [16004, 900001]", "f [16004, 900001]");
    Map<String, HeldRoute> after = Ring.policies(controller);
    assertThat(before.keySet().stream().filter(name -> before.get(name).equals(after.get(name))))
        .as("the routes that were not announced again")
        .containsExactly("c", "d", "e");
    assertThat(List.of(exporter.peer(), controller.peer())).allMatch(peer -> peer.sessions() == 1);
  }

  private void awaitSegments(String a, String b, String f) {
    eventually()
        .untilAsserted(
            () ->
                assertThat(Ring.segments(controller))
                    .containsExactly(
                        a, b, "c [16004, 900001]", "d [900001]", "e [16004, 900001]", f));
  }
}
