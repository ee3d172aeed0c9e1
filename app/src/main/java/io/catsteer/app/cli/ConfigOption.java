package io.catsteer.app.cli;

import io.catsteer.app.input.Printable;
import io.catsteer.app.input.config.Configuration;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code -c FILE} of the commands that read a configuration. */
final class ConfigOption {
  @Option(
      names = {"-c", "--config"},
      required = true,
      paramLabel = "FILE",
      description = "The configuration, in HOCON or JSON.")
  private Path file = Path.of("");

  Configuration load() {
    return Configuration.load(file);
  }

  /** Reads the file, and says once what had to be guessed. */
  Configuration load(PrintWriter err) {
    Configuration config = load();
    Printable.printNotes(config.notes(), err);
    return config;
  }
}
