package io.catsteer.app.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.io.Resources;
import io.catsteer.app.daemon.BgpPart;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.view.api.ApiServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Three daemons on free ports. The reflector dials the other two, so 127.0.0.1 alone will do. */
final class DemoNetwork implements AutoCloseable {
  static final String SERVICE = "inference";
  static final String HEADEND = "zurich";

  private static final String HEADEND_CONF =
      """
      bgp {
        as = 65000, router-id = "198.51.100.12", listen = "127.0.0.1:0"
        peers = [{ address = "127.0.0.1", as = 65000, passive = true }]
      }
      """;
  private static final String REFLECTOR_CONF =
      """
      bgp {
        as = 65000, router-id = "198.51.100.200"
        peers = [
          { address = "127.0.0.1", port = %d, as = 65000, route-reflector-client = true }
          { address = "127.0.0.1", port = %d, as = 65000, route-reflector-client = true }
        ]
      }
      """;

  private final List<Daemon> daemons = new ArrayList<>();

  /**
   * Starts the daemons, with no hold-down to wait for; {@code extra} is added to the controller's
   * configuration.
   */
  void start(String extra) {
    Daemon controller = add(controllerConfiguration("vars.hold-down = 0s\n" + extra));
    Daemon headend = add(parse("headend", HEADEND_CONF));
    add(parse("reflector", REFLECTOR_CONF.formatted(port(controller), port(headend))));
  }

  Daemon controller() {
    return daemons.get(0);
  }

  BgpPart headend() {
    return requireNonNull(daemons.get(1).bgp());
  }

  String describe() {
    return "controller 127.0.0.1:%d  ->  route reflector  ->  headend %s 127.0.0.1:%d"
        .formatted(port(controller()), HEADEND, port(daemons.get(1)));
  }

  static Configuration controllerConfiguration(String extra) {
    return parse("controller", resource("controller.conf") + extra);
  }

  private static Configuration parse(String name, String text) {
    return Configuration.parse(Path.of("the demo's " + name), text);
  }

  private Daemon add(Configuration config) {
    Daemon daemon = Daemon.start(config, ApiServer::start);
    daemons.add(daemon);
    return daemon;
  }

  private static int port(Daemon daemon) {
    return requireNonNull(requireNonNull(daemon.bgp()).speaker().listenAddress()).getPort();
  }

  private static String resource(String name) {
    try {
      return Resources.toString(Resources.getResource(DemoNetwork.class, name), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    daemons.forEach(Daemon::close);
  }
}
