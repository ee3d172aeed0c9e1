package io.catsteer.app.cli.simulate;

import io.catsteer.app.cli.demo.DemoCommand;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Printable;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.input.config.ServiceEntry;
import io.catsteer.app.input.topology.LoadedTopology;
import io.catsteer.app.input.topology.TopologyFiles;
import io.catsteer.control.intent.Headends;
import io.catsteer.path.Topology;
import io.catsteer.simulator.SitePlacement;
import io.catsteer.simulator.World;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which network and service to simulate. */
final class WorldOptions {
  private static final int MOST_SITES = 64;

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description =
          "Take the topology, the headends and a service with its settings from here (default: the demo's).")
  private @Nullable Path configFile;

  @Option(
      names = "--service",
      paramLabel = "NAME",
      description = "Which service, if the file has several.")
  private @Nullable String service;

  @Option(
      names = "--topology",
      paramLabel = "FILE",
      description =
          "In place of -c: make up a service on this topology, with every node an ingress.")
  private @Nullable Path topologyFile;

  @Option(
      names = "--sites",
      paramLabel = "N",
      description = "How many sites that service has (default: ${DEFAULT-VALUE}).")
  private int sites = 6;

  World load(Duration serviceTime, long seed, PrintWriter err) {
    if (topologyFile == null) {
      Configuration config =
          configFile == null ? DemoCommand.configuration() : Configuration.load(configFile);
      Printable.printNotes(config.topology().notes(), err);
      return of(config);
    }
    if (configFile != null || service != null) {
      throw new BadInputException("--topology goes with neither -c nor --service");
    }
    if (sites < 1 || sites > MOST_SITES) {
      throw new BadInputException("--sites " + sites + ": must be from 1 to " + MOST_SITES);
    }
    LoadedTopology loaded = TopologyFiles.load(topologyFile, true);
    Printable.printNotes(loaded.notes(), err);
    return new World(
        loaded.topology(),
        new Headends(true, List.of()),
        SitePlacement.place(loaded.topology(), sites, serviceTime, seed));
  }

  private World of(Configuration config) {
    Topology topology = config.topology().fixed();
    if (topology == null) {
      throw new BadInputException(config.file() + ": a topology from BGP-LS cannot be simulated");
    }
    Map<String, ServiceEntry> services = config.services().entries();
    ServiceEntry entry =
        service == null && services.size() == 1
            ? services.values().iterator().next()
            : services.get(service);
    if (entry == null) {
      throw new BadInputException(
          config.file()
              + ": "
              + (services.isEmpty()
                  ? "there is no service to simulate"
                  : "--service must name one of its " + services.size() + " services"));
    }
    return new World(topology, config.headends(), entry.service());
  }
}
