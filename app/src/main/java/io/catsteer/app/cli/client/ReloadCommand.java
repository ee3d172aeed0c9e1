package io.catsteer.app.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.daemon.ControlSocket;
import io.catsteer.app.input.BadInputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catsteer reload}. */
@Command(description = "Have the daemon apply its edited file. A bad file changes nothing.")
public final class ReloadCommand extends ClientCommand {
  @Mixin private final DryRunOptions options = new DryRunOptions();

  @Option(names = "--force", description = "Withdraw more than reload.max-withdraw allows.")
  private boolean force;

  @Option(
      names = "--control-socket",
      paramLabel = "FILE",
      description = "Ask at the socket of `run --control-socket`, in place of the API.")
  private @Nullable Path controlSocket;

  @Override
  public void run() {
    if (controlSocket != null && (force || options.dryRun)) {
      throw new BadInputException("--force and --dry-run need the API, not --control-socket");
    }
    String path = ApiClient.path("reload");
    JsonNode reply =
        controlSocket != null
            ? ControlSocket.reload(controlSocket)
            : api()
                .send(
                    "POST", force && !options.dryRun ? path + "?force=true" : options.on(path), "");
    printResult("configuration", reply, options.json);
  }
}
