package io.catsteer.app.cli.client;

import java.util.Map;
import picocli.CommandLine.Command;

/** {@code catsteer export}. */
@Command(
    description =
        "Print the services, policies and drains that were added through the API, as JSON.")
public final class ExportCommand extends ClientCommand {
  @Override
  public void run() {
    out().println(api().get(ApiClient.path("export"), Map.of()).toPrettyString());
  }
}
