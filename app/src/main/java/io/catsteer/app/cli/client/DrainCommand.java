package io.catsteer.app.cli.client;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catsteer drain}. */
@Command(description = "Move an instance's weight to zero in steps.")
public final class DrainCommand extends ClientCommand {
  @Parameters(index = "0", paramLabel = "SERVICE", description = "The service's name.")
  private String service = "";

  @Parameters(index = "1", paramLabel = "INSTANCE", description = "The instance's name.")
  private String instance = "";

  @Option(names = "--undo", description = "Put the instance back in service.")
  private boolean undo;

  @Mixin private final DryRunOptions options = new DryRunOptions();

  @Override
  public void run() {
    String path = ApiClient.path("services", service, "instances", instance, "drain");
    printResult(
        service + "/" + instance,
        api().send(undo ? "DELETE" : "PUT", options.on(path), ""),
        options.json);
  }
}
