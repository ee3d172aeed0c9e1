package io.catsteer.app.cli.demo;

import io.catsteer.app.cli.base.BaseCommand;
import io.catsteer.app.daemon.Logging;
import io.catsteer.app.daemon.Signals;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.config.ApiSettings;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.transport.Transport;
import org.slf4j.event.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code catsteer demo}. */
@Command(description = "Show the whole story on loopback, with nothing to set up.")
public final class DemoCommand extends BaseCommand {
  @Option(
      names = "--serve",
      description = "Keep running with moving load, and serve the API and web page.")
  private boolean serve;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port for --serve; 0 takes a free one (default: ${DEFAULT-VALUE}).")
  private int port = ApiSettings.DEFAULT_PORT;

  /** Returns the demo's network and service. */
  public static Configuration configuration() {
    return DemoNetwork.controllerConfiguration("");
  }

  @Override
  public void run() {
    if (port < 0 || port > 0xFFFF) {
      throw new BadInputException("--port " + port + ": must be from 0 to 65535");
    }
    Logging.setLevel(Level.ERROR);
    try (DemoNetwork network = new DemoNetwork()) {
      network.start(serve ? "api.listen = \"127.0.0.1:" + port + "\"\n" : "");
      new Story(network, out()).tell();
      if (serve) {
        Signals signals = new Signals();
        network.controller().thread().execute(new MovingLoad(network.controller().thread()));
        out()
            .printf(
                "%nThe load keeps moving: see http://%s/ (Ctrl-C stops).%n",
                Transport.format(network.controller().apiAddress()))
            .flush();
        signals.awaitStop(() -> {});
      }
    }
  }
}
