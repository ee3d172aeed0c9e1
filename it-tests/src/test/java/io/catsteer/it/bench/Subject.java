package io.catsteer.it.bench;

import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A process under measurement. */
final class Subject implements AutoCloseable {
  final long launchedAt = System.nanoTime();
  private final Process process;

  Subject(Path work, String... command) throws IOException {
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(work.resolve("process.log").toFile())
            .start();
  }

  static Subject catsteer(Path work, Path config) throws IOException {
    return new Subject(work, launcher(), "run", "-c", config.toString());
  }

  static String launcher() {
    return TestFiles.project("bin/catsteer").toString();
  }

  double peakMegabytes() throws IOException {
    return status("VmHWM:");
  }

  double megabytes() throws IOException {
    return status("VmRSS:");
  }

  private double status(String field) throws IOException {
    try (Stream<String> lines =
        Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
      return lines
              .filter(line -> line.startsWith(field))
              .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
              .sum()
          * 1024
          / 1e6;
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
