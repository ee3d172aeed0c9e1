package io.catsteer.app.cli;

import io.catsteer.app.cli.base.BaseCommand;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Printable;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.view.text.PolicyListing;
import io.catsteer.bgp.Route;
import io.catsteer.bgp.message.Message;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.HexFormat;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Print what a configuration would advertise, without sending anything.")
final class PlanCommand extends BaseCommand {
  @Mixin private final ConfigOption configOption = new ConfigOption();

  @ArgGroup private Format format = new Format();

  private static final class Format {
    @Option(names = "--json", description = "Print JSON in place of the table.")
    boolean json;

    @Option(names = "--hex", description = "Print one whole UPDATE a line, as for an iBGP peer.")
    boolean hex;
  }

  @Override
  public void run() {
    Configuration config = configOption.load(err());
    Plan plan = new Plan(config);
    if (format.hex) {
      printUpdates(plan, config);
    } else if (format.json) {
      Json.printArray(plan.policies(), out());
    } else {
      PolicyListing.print(plan.policies().toList(), out());
    }
    out().flush();
    Printable.printNotes(plan.notes(), err());
  }

  private void printUpdates(Plan plan, Configuration config) {
    if (config.bgp() == null) {
      throw new BadInputException(
          config.file() + ": --hex needs the bgp block, whose router-id is the next hop");
    }
    IpAddress routerId = config.bgp().speaker().routerId();
    for (Route route : (Iterable<Route>) plan.routes()::iterator) {
      byte[] update = route.toUpdate(routerId, config.codePoints());
      out().println(HexFormat.of().formatHex(update));
      if (update.length > Message.MAX_LENGTH) {
        err()
            .printf(
                "note: %s has %d octets, so only a peer with extended messages gets it%n",
                route.nlri(), update.length);
      }
    }
  }
}
