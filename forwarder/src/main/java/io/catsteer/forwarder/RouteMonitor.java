package io.catsteer.forwarder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hears from {@code ip monitor} that a link, or another's route, has changed. */
final class RouteMonitor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RouteMonitor.class);

  /** Ends the monitor when its input closes, which also happens when this process is killed. */
  private static final String SCRIPT =
      "\"$0\" -Numeric -oneline monitor link route & exec >&-; read -r line; kill $!";

  private final Process process;
  private volatile boolean closed;

  RouteMonitor(Programs programs, Runnable onChange) {
    try {
      process =
          new ProcessBuilder("/bin/sh", "-c", SCRIPT, programs.ip())
              .redirectError(Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      throw new ForwarderException("cannot run ip monitor: " + e.getMessage());
    }
    Programs.ASIDE.execute(() -> read(onChange));
  }

  private void read(Runnable onChange) {
    String ours = " proto " + RouteTables.PROTOCOL + " ";
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      lines.lines().filter(line -> !line.contains(ours)).forEach(line -> onChange.run());
    } catch (IOException | UncheckedIOException e) {
      LOG.debug("cannot read from ip monitor", e);
    }
    if (!closed) {
      LOG.warn("ip monitor has ended, so changed routes are now found only at each check");
    }
  }

  @Override
  public void close() {
    closed = true;
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      LOG.debug("ip monitor had ended", e);
    }
  }
}
