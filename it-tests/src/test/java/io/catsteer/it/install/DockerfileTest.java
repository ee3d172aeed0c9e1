package io.catsteer.it.install;

import static io.catsteer.it.interop.Catsteer.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import io.catsteer.it.interop.Catsteer;
import io.catsteer.it.interop.NeedsContainers;
import io.catsteer.testing.Ports;
import io.catsteer.testing.TestFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsContainers
class DockerfileTest {
  private static final String IMAGE = "catsteer-daemon:test";
  private static final String CONFIG =
      """
      state-dir = "/var/lib/catsteer"
      bgp {
        as = 65000, router-id = "198.51.100.100", listen = "127.0.0.1:%d"
        peers = [{ address = "127.0.0.1", as = 65000, passive = true }]
      }
      policies = [{
        name = pinned, headend = "198.51.100.1", color = 200, endpoint = "198.51.100.2"
        segment-lists = [{ segments = [16002] }]
      }]
      """;

  @TempDir private Path folder;

  @Test
  void imageAdvertisesAPolicyAndStopsCleanly() throws Exception {
    Archive.file();
    docker(
        "build",
        "--network=host",
        "--build-arg=BASE=catsteer-base:bookworm",
        "--tag=" + IMAGE,
        TestFiles.project("."));
    int port = Ports.free();
    Path file = Files.writeString(folder.resolve("catsteer.conf"), CONFIG.formatted(port));
    String container =
        docker("run", "-d", "--network=host", "-v", file + ":/etc/catsteer/catsteer.conf", IMAGE);
    try (Catsteer headend =
        new Catsteer(folder, Catsteer.dialling("198.51.100.1", "127.0.0.1", port, ""))) {
      eventually().untilAsserted(() -> assertThat(headend.headend().policies()).hasSize(1));
      assertThat(docker("exec", container, "id", "-un")).isEqualTo("catsteer");
      docker("stop", "-t", 60, container);
      assertThat(docker("wait", container)).isEqualTo("0");
    } finally {
      docker("rm", "--force", container);
    }
  }

  /** The older builder needs no plug-in, and takes the base image from the engine. */
  private String docker(Object... args) throws Exception {
    Object[] command = {"env", "DOCKER_BUILDKIT=0", "docker"};
    return Program.succeed(folder, ObjectArrays.concat(command, args, Object.class)).strip();
  }
}
