package io.catsteer.app.cli;

import io.catsteer.app.cli.base.BaseCommand;
import io.catsteer.app.daemon.ControlSocket;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.daemon.Logging;
import io.catsteer.app.daemon.Signals;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.view.api.ApiServer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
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

  @Option(
      names = "--control-socket",
      paramLabel = "FILE",
      description = "A Unix socket at which `reload --control-socket` gets an answer.")
  private @Nullable Path controlSocket;

  @Override
  public void run() {
    Logging.setLevel(level);
    Signals signals = new Signals();
    Configuration config = configOption.load();
    Logging.setFormat(config.logFormat());
    config
        .notes()
        .forEach(note -> LoggerFactory.getLogger(RunCommand.class).warn("note: {}", note));
    try (Daemon daemon = Daemon.start(config, ApiServer::start);
        ControlSocket unused =
            controlSocket == null ? null : ControlSocket.listen(controlSocket, daemon.admin())) {
      daemon.onStopRequest(signals::stop);
      signals.awaitStop(daemon::reloadAndLog);
    }
  }
}
