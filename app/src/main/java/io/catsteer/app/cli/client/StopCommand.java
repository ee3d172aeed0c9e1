package io.catsteer.app.cli.client;

import picocli.CommandLine.Command;

/** {@code catsteer stop}. */
@Command(
    description =
        "Stop the daemon for good. Its BGP peers drop its routes at once, even under graceful restart.")
public final class StopCommand extends ClientCommand {
  @Override
  public void run() {
    printResult("daemon", api().send("POST", ApiClient.path("stop"), ""));
  }
}
