package io.catsteer.app.cli.client;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code catsteer reset}. */
@Command(description = "End one session and let it start again. Both sides drop its routes.")
public final class ResetCommand extends ClientCommand {
  @Parameters(paramLabel = "PEER", description = "The peer, as `show peers` names it.")
  private String peer = "";

  @Override
  public void run() {
    printResult(peer, api().send("POST", ApiClient.path("peers", peer, "reset"), ""));
  }
}
