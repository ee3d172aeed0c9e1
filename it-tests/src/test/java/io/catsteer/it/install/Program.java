package io.catsteer.it.install;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** A process whose output goes to files. It has this JVM as JAVA_HOME, and no JVM options. */
final class Program implements AutoCloseable {
  record Result(int exit, String out, String err) {}

  final Process process;
  private final Path out;
  private final Path err;

  Program(Path folder, Map<String, String> environment, Object... command) throws IOException {
    out = Files.createTempFile(folder, "out", "");
    err = Files.createTempFile(folder, "err", "");
    ProcessBuilder builder = new ProcessBuilder(Stream.of(command).map(Object::toString).toList());
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPTIONS|CATSTEER_OPTS"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    builder.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
    process = builder.start();
  }

  /** Returns the standard output of a command that must succeed. */
  static String succeed(Path folder, Object... command) throws Exception {
    Result result = new Program(folder, Map.of(), command).await();
    assertThat(result.exit()).as(result.out() + result.err()).isZero();
    return result.out();
  }

  Result await() throws Exception {
    try (Program self = this) {
      assertThat(self.process.waitFor(10, MINUTES)).as("it ends").isTrue();
      return new Result(process.exitValue(), Files.readString(out), err());
    }
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
