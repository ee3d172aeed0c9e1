package io.catsteer.app.cli;

import io.catsteer.app.cli.base.BaseCommand;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.daemon.Logging;
import io.catsteer.app.daemon.Signals;
import io.catsteer.app.view.api.ApiServer;
import org.slf4j.event.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Run the daemon until SIGTERM or SIGINT. SIGHUP reloads the file.")
final class RunCommand extends BaseCommand {
  @Mixin private final ConfigOption configOption = new ConfigOption();

  @Option(
      names = "--log-level",
      paramLabel = "LEVEL",
      description = "error, warn, info (the default) or debug.")
  private Level level = Level.INFO;

  @Override
  public void run() {
    Logging.setLevel(level);
    Signals signals = new Signals();
    try (Daemon daemon = Daemon.start(configOption.load(err()), ApiServer::start)) {
      signals.awaitStop(daemon::reloadAndLog);
    }
  }
}
