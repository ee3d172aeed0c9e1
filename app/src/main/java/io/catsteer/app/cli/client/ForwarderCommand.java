package io.catsteer.app.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.cli.base.BaseCommand;
import io.catsteer.app.input.Printable;
import io.catsteer.forwarder.Forwarder;
import java.util.Map;
import picocli.CommandLine.Command;

/** {@code catsteer forwarder}. */
@Command(
    description = "Print or clear what the forwarder puts into the kernel.",
    subcommands = {ForwarderCommand.Print.class, ForwarderCommand.Clear.class})
public final class ForwarderCommand {
  @Command(
      name = "print",
      description = "Print the ip and nft commands that install the running daemon's policies.")
  static final class Print extends ClientCommand {
    @Override
    public void run() {
      JsonNode reply = api().get(ApiClient.path("forwarder", "script"), Map.of());
      reply.path("script").asText().lines().map(Printable::of).forEach(out()::println);
      printNotes(reply);
    }
  }

  @Command(
      name = "clear",
      description = "Remove what a stopped forwarder has left in this network namespace.")
  static final class Clear extends BaseCommand {
    @Override
    public void run() {
      Forwarder.clear();
      out().println("forwarder: cleared");
    }
  }
}
