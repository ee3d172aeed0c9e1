package io.catsteer.app.daemon;

import static io.catsteer.app.Running.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A router with a BGP session and a PCEP session, both from one address. */
class ResetTest {
  private static final String PCE =
      """
      pcep.listen = "127.0.0.1:0"
      headends += { node = c, pcc.address = "127.0.0.1" }
      """;
  private static final String PCEP_OPEN_AND_KEEPALIVE = "2001000c01100008201e7801" + "20020004";
  private static final String PCEP_CLOSE = "2007000c0f10000800000001";

  @Test
  void endsOnlyTheSessionThatIsNamed(@TempDir Path folder) throws IOException {
    String steering = Sample.NETWORK + Sample.SERVICE + PCE;
    try (Running router = new Running(folder.resolve("r"), Running.listening("198.51.100.1", ""));
        Running daemon =
            new Running(folder.resolve("c"), router.dialled("198.51.100.100", "") + steering);
        Socket pcc = new Socket()) {
      assertThat(daemon.cli("reset", "127.0.0.1", "--protocol", "pcep").err())
          .contains("has no PCEP session");
      InetSocketAddress pce = daemon.daemon.pce().address();
      pcc.connect(pce);
      pcc.setSoTimeout(60_000);
      pcc.getOutputStream().write(HexFormat.of().parseHex(PCEP_OPEN_AND_KEEPALIVE));
      eventually(
          () -> assertThat(daemon.get("/v1/peers?state=established").path("items")).hasSize(2));
      assertThat(daemon.cli("reset", "127.0.0.1").err()).contains("has both BGP and PCEP");
      assertThat(daemon.cli("reset", "127.0.0.9").exit()).isEqualTo(2);

      assertThat(daemon.cli("reset", "127.0.0.1", "--protocol", "bgp").out())
          .isEqualTo("127.0.0.1: reset\n");
      eventually(() -> assertThat(peer(router, "bgp").path("sessions").asInt()).isEqualTo(2));
      assertThat(peer(router, "bgp").path("last-error").asText()).contains("(6/4)");
      eventually(() -> assertThat(router.weights()).isNotEmpty());
      assertThat(peer(daemon, "pcep").path("state").asText()).isEqualTo("established");

      daemon.cli("reset", "127.0.0.1", "--protocol", "pcep");
      assertThat(HexFormat.of().formatHex(pcc.getInputStream().readAllBytes()))
          .endsWith(PCEP_CLOSE);
      assertThat(peer(daemon, "bgp").path("sessions").asInt()).isEqualTo(2);
      assertThat(daemon.cli("show", "audit").out())
          .contains("reset the bgp peer 127.0.0.1:", "reset the pcep peer 127.0.0.1");
    }
  }

  private static JsonNode peer(Running of, String protocol) {
    return of.get("/v1/peers?protocol=" + protocol).at("/items/0");
  }
}
