package io.catsteer.app.cli.client;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catsteer report}. */
@Command(
    description = "Report an instance's load. A report replaces the one before it.",
    sortOptions = false)
public final class ReportCommand extends ClientCommand {
  @Parameters(index = "0", paramLabel = "SERVICE", description = "The service's name.")
  private String service = "";

  @Parameters(index = "1", paramLabel = "INSTANCE", description = "The instance's name.")
  private String instance = "";

  @Option(names = "--load", paramLabel = "N", description = "1 is full.")
  private @Nullable Double load;

  @Option(
      names = "--service-delay-ms",
      paramLabel = "N",
      description = "How long a request takes there.")
  private @Nullable Double serviceDelayMs;

  @Option(
      names = "--available",
      arity = "0..1",
      paramLabel = "true|false",
      description = "Whether it can serve.")
  private @Nullable Boolean available;

  @Option(names = "--score", paramLabel = "N", description = "From 0 to 10; higher is better.")
  private @Nullable Double score;

  @Option(names = "--compute-score", paramLabel = "N", description = "The score of one category.")
  private @Nullable Double compute;

  @Option(names = "--communication-score", paramLabel = "N", description = "Likewise.")
  private @Nullable Double communication;

  @Option(names = "--service-score", paramLabel = "N", description = "Likewise.")
  private @Nullable Double serviceScore;

  @Option(names = "--composed-score", paramLabel = "N", description = "Likewise.")
  private @Nullable Double composed;

  @Override
  public void run() {
    ObjectNode report =
        Json.object()
            .put("available", available)
            .put("load", load)
            .put("service-delay-ms", serviceDelayMs)
            .put("score", score)
            .put("compute-score", compute)
            .put("communication-score", communication)
            .put("service-score", serviceScore)
            .put("composed-score", composed)
            .removeNulls();
    if (report.isEmpty()) {
      throw new BadInputException(
          "nothing to report: give --load, --service-delay-ms, --score or --available");
    }
    api()
        .send(
            "PUT",
            ApiClient.path("services", service, "instances", instance, "metrics"),
            report.toString());
    out().println(Printable.of(service + "/" + instance + ": reported"));
  }
}
