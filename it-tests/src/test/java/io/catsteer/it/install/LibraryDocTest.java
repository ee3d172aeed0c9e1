package io.catsteer.it.install;

import static io.catsteer.it.interop.Catsteer.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.headend.Branch;
import io.catsteer.it.interop.Catsteer;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.testing.TestFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryDocTest {
  private static final String HEADEND =
      """
      bgp {
        as = 65000, router-id = "198.51.100.1", listen = "127.0.0.1:0"
        peers = [{ address = "127.0.0.1", as = 65000, passive = true }]
      }
      """;

  @Test
  void exampleOriginatesACatsPolicy(@TempDir Path folder) throws Exception {
    Matcher block =
        Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(TestFiles.project("docs/library.md")));
    assertThat(block.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Originate.java"), block.group(1));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");

    try (Catsteer headend = new Catsteer(folder, HEADEND)) {
      int port = headend.speaker().listenAddress().getPort();
      try (Program example =
          new Program(folder, Map.of(), java, "-cp", libraries(), source, port)) {
        eventually()
            .until(() -> !example.process.isAlive() || !headend.headend().policies().isEmpty());
        assertThat(headend.headend().policies()).as(example.err()).hasSize(1);
        var policy = headend.headend().policies().get(0);
        assertThat(policy.csId()).contains(CatsId.parse("203.0.113.1", DataPlane.MPLS));
        assertThat(policy.branches()).extracting(Branch::weight).containsExactly(3L, 1L);

        example.process.getOutputStream().close();
        assertThat(example.await().exit()).isZero();
      }
    }
  }

  /** Returns bgp-speaker and what it depends on, out of the tests' class path. */
  private static String libraries() {
    String wanted = ".*/(bgp-speaker|srpolicy-codec|tcp-transport|netty|guava|slf4j-api)/.*";
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> entry.matches(wanted))
        .collect(joining(File.pathSeparator));
  }
}
