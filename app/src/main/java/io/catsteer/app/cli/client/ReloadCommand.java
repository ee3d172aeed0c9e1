package io.catsteer.app.cli.client;

import picocli.CommandLine.Command;

/** {@code catsteer reload}. */
@Command(description = "Have the daemon apply its edited file. A bad file changes nothing.")
public final class ReloadCommand extends ClientCommand {
  @Override
  public void run() {
    printResult("configuration", api().send("POST", ApiClient.path("reload"), ""));
  }
}
