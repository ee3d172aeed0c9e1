package io.catsteer.app.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.view.text.ExplanationText;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catsteer explain}. */
@Command(description = "Say why a headend sends a service's traffic where it does.")
public final class ExplainCommand extends ClientCommand {
  @Parameters(paramLabel = "SERVICE", description = "The service's name.")
  private String service = "";

  @Option(
      names = "--headend",
      paramLabel = "NODE",
      description = "The headend; needed if there are several.")
  private @Nullable String headend;

  @Option(names = "--json", description = "Print JSON in place of the text.")
  private boolean json;

  @Override
  public void run() {
    JsonNode explanation =
        api()
            .get(
                ApiClient.path("services", service, "explain"),
                headend == null ? Map.of() : Map.of("headend", headend));
    if (json) {
      out().println(explanation.toPrettyString());
    } else {
      ExplanationText.print(explanation, out());
    }
  }
}
