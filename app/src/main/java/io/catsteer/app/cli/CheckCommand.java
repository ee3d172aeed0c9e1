package io.catsteer.app.cli;

import io.catsteer.app.cli.base.BaseCommand;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.path.Topology;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "List every mistake in a configuration, each with its line.")
final class CheckCommand extends BaseCommand {
  @Mixin private final ConfigOption configOption = new ConfigOption();

  @Override
  public void run() {
    Configuration config = configOption.load(err());
    Topology topology = config.topology().fixed();
    out()
        .printf(
            "ok: %s, %s, %s, %s%n",
            count(
                config.bgp() == null ? 0 : config.bgp().speaker().peers().size(), "peer", "peers"),
            topology == null
                ? "nodes from BGP-LS"
                : count(topology.nodes().size(), "node", "nodes"),
            count(config.services().entries().size(), "service", "services"),
            count(config.policies().entries().size(), "explicit policy", "explicit policies"));
  }

  private static String count(int number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }
}
