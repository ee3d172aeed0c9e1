package io.catsteer.app.cli.client;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catsteer reset}. */
@Command(description = "End one BGP or PCEP session, and let it start again.")
public final class ResetCommand extends ClientCommand {
  @Parameters(paramLabel = "PEER", description = "The peer, as `show peers` names it.")
  private String peer = "";

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "bgp or pcep, if the peer has both.")
  private @Nullable String protocol;

  @Override
  public void run() {
    String path = ApiClient.path("peers", peer, "reset");
    Map<String, String> query = protocol == null ? Map.of() : Map.of("protocol", protocol);
    printResult(peer, api().send("POST", ApiClient.withQuery(path, query), ""));
  }
}
