package io.catsteer.it.interop;

import static io.catsteer.it.interop.Catsteer.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.headend.Policy;
import io.catsteer.testing.Ports;
import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the three files of {@code examples/gobgp}, with only their ports changed. */
@WithBothPeers
class GoBgpExampleTest {
  private final String port = String.valueOf(Ports.free());

  @Test
  void theHeadendGetsBothPolicies(@TempDir Path folder) throws IOException {
    try (GoBgp reflector = new GoBgp(example("gobgpd.toml"));
        Catsteer controller = new Catsteer(folder, example("controller.conf"));
        Catsteer headend = new Catsteer(folder, example("headend.conf"))) {
      eventually()
          .untilAsserted(
              () ->
                  assertThat(headend.headend().policies())
                      .flatMap(Policy::branches)
                      .map(branch -> branch.csciId() + " " + branch.weight() + " " + branch.sids())
                      .containsExactly(
                          "1 3 [fc00:0:2:d1::]", "2 1 [fc00:0:2:d2::]", "null 1 [16002, 24101]"));
      assertThat(headend.tunnelAttributes()).isEqualTo(controller.tunnelAttributes());
      assertThat(reflector.gobgp("neighbor")).containsPattern("127.0.0.2 .* Establ .* 2 +2");
    }
  }

  private String example(String name) throws IOException {
    return Files.readString(TestFiles.project("examples/gobgp/" + name))
        .replaceAll("127.0.0.1:81\\d\\d", "127.0.0.1:" + Ports.free())
        .replace("port = 1791", "port = " + port);
  }
}
