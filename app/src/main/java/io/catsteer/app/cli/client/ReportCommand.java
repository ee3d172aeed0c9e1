package io.catsteer.app.cli.client;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Printable;
import io.catsteer.control.ReportField;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code catsteer report}. */
@Command(
    description = "Report an instance's load. A report replaces the last one that came over HTTP.",
    sortOptions = false)
public final class ReportCommand extends ClientCommand {
  @Parameters(index = "0", paramLabel = "SERVICE", description = "The service's name.")
  private String service = "";

  @Parameters(index = "1", paramLabel = "INSTANCE", description = "The instance's name.")
  private String instance = "";

  @Option(
      names = "--available",
      arity = "0..1",
      paramLabel = "true|false",
      description = "Whether it can serve.")
  private @Nullable Boolean available;

  @Option(
      names = "--forget",
      description =
          "Forget all that any source has said of it, such as a health check that is gone.")
  private boolean forget;

  private final Map<ReportField, OptionSpec> figures = new EnumMap<>(ReportField.class);

  /** Adds a flag for each figure of a report. */
  @Spec
  void addFigures(CommandSpec command) {
    for (ReportField field : ReportField.values()) {
      figures.put(
          field,
          OptionSpec.builder("--" + field.key())
              .type(Double.class)
              .paramLabel("N")
              .description(field.description())
              .build());
    }
    figures.values().forEach(command::addOption);
  }

  @Override
  public void run() {
    ObjectNode report = Json.object().put("available", available);
    figures.forEach((field, flag) -> report.put(field.key(), flag.<Double>getValue()));
    if (report.removeNulls().isEmpty() != forget) {
      throw new BadInputException(
          forget
              ? "--forget takes no report beside it"
              : "nothing to report: give --load, --service-delay-ms, --rate, --score or --available");
    }
    api()
        .send(
            forget ? "DELETE" : "PUT",
            ApiClient.path("services", service, "instances", instance, "metrics"),
            forget ? "" : report.toString());
    out().println(Printable.of(service + "/" + instance + (forget ? ": forgotten" : ": reported")));
  }
}
