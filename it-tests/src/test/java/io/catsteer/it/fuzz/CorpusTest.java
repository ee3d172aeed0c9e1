package io.catsteer.it.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays each fuzz target's seeds, whole and cut short at every octet. */
class CorpusTest {
  static List<Path> corpora() throws IOException {
    try (Stream<Path> files = Files.list(TestFiles.project("it-tests/corpus"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("corpora")
  void theTargetAcceptsItsSeeds(Path corpus) throws Exception {
    String name = corpus.getFileName().toString().replace(".hex", "Fuzzer");
    Class<?> target = Class.forName(getClass().getPackageName() + "." + name);
    List<String> seeds =
        Files.readAllLines(corpus).stream().filter(line -> !line.startsWith("#")).toList();
    assertThat(seeds).isNotEmpty();
    callIfPresent(target, "fuzzerInitialize");
    try {
      replay(seeds, target.getMethod("fuzzerTestOneInput", byte[].class));
    } finally {
      callIfPresent(target, "fuzzerTearDown");
    }
  }

  private static void callIfPresent(Class<?> target, String name) throws Exception {
    for (Method method : target.getMethods()) {
      if (method.getName().equals(name)) {
        method.invoke(null);
      }
    }
  }

  private static void replay(List<String> seeds, Method target) {
    for (String seed : seeds) {
      byte[] whole = HexFormat.of().parseHex(seed.replace(" ", ""));
      for (int length = 0; length <= whole.length; length++) {
        Object input = Arrays.copyOf(whole, length);
        assertThatCode(() -> target.invoke(null, input))
            .as("the first %d octets of %s", length, seed)
            .doesNotThrowAnyException();
      }
    }
  }
}
