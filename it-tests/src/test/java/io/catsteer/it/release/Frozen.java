package io.catsteer.it.release;

import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the files that were taken from the release. */
final class Frozen {
  private Frozen() {}

  static Path file(String name) {
    return TestFiles.project("it-tests/src/test/resources/release").resolve(name);
  }

  /** Returns the examples, and the files that between them use every key. */
  static List<Path> configurations() throws IOException {
    try (Stream<Path> examples = Files.walk(file("examples"));
        Stream<Path> keys = Files.walk(file("keys"))) {
      return Stream.concat(examples, keys)
          .filter(file -> file.toString().endsWith(".conf"))
          .sorted()
          .toList();
    }
  }

  /** Returns the file with what {@code plan --hex} printed for a configuration. */
  static Path updatesOf(Path configuration) {
    return Path.of(configuration.toString().replaceFirst("\\.conf$", ".hex"));
  }
}
