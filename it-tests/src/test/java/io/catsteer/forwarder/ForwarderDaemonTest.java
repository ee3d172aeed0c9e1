package io.catsteer.forwarder;

import static io.catsteer.forwarder.ForwardingHeadend.eventually;
import static io.catsteer.forwarder.SmallNetwork.ORDINARY;
import static io.catsteer.forwarder.SmallNetwork.SERVICE4;
import static io.catsteer.forwarder.SmallNetwork.ask;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Collections.frequency;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import com.sun.net.httpserver.HttpServer;
import io.catsteer.app.cli.Main;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.view.api.ApiServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon with a {@code forwarder} block, in a process of its own, fed by a real controller. */
class ForwarderDaemonTest {
  private static final String CONTROLLER_API = "http://127.0.0.1:8180";
  private static final String HEADEND =
      """
      bgp {
        as = 65000, router-id = "198.51.100.1", graceful-restart { restart-time = 10min }
        peers = [{ address = "127.0.0.1", port = 1790, as = 65000 }]
      }
      api.listen = "127.0.0.1:8179"
      forwarder {
        prefixes = ["203.0.113.0/24"], restart-wait = 1h
        report-interval = 200ms
        report-to = [{ url = "http://127.0.0.1:8180" }, { url = "http://127.0.0.1:8181", token = s3 }]
      }
      """;
  private static final String CONTROLLER =
      """
      bgp {
        as = 65000, router-id = "198.51.100.100", listen = "127.0.0.1:1790", graceful-restart { }
        peers = [{ address = "127.0.0.1", as = 65000, passive = true }]
      }
      api.listen = "127.0.0.1:8180"
      topology.nodes = [{ name = edge, router-id = "198.51.100.1", label = 16001 }]
      headends = [{ node = edge }]
      services = [{
        name = web, cs-id = "203.0.113.1", color = 100, data-plane = mpls, sticky = on
        damping { hold-down = 0s }
        instances = [
          { name = one, csci-id = 1, egress = edge, sid = 101 }
          { name = two, csci-id = 2, egress = edge, sid = 102 }
        ]
      }]
      """;

  @TempDir private Path folder;
  private SmallNetwork network;
  private Path file;
  private HttpServer recorder;
  private final List<String> rates = new CopyOnWriteArrayList<>();

  @BeforeEach
  void makeNetwork() throws IOException {
    network = new SmallNetwork(folder);
    file = Files.writeString(folder.resolve("headend.conf"), HEADEND);
    recorder =
        network.headend.call(
            () ->
                HttpServer.create(
                    new InetSocketAddress(InetAddresses.forString("127.0.0.1"), 8181), 0));
    recorder.createContext(
        "/v1/traffic",
        post -> {
          rates.add(
              post.getRequestHeaders().getFirst("Authorization")
                  + " "
                  + new String(post.getRequestBody().readAllBytes(), UTF_8));
          post.sendResponseHeaders(200, -1);
          post.close();
        });
    recorder.start();
  }

  @AfterEach
  void removeNetwork() throws IOException {
    if (network != null) {
      recorder.stop(0);
      network.close();
    }
  }

  @Test
  void flowsOutliveADrainAndAKilledForwarderAndAreCounted() throws IOException {
    Configuration config = Configuration.parse(folder.resolve("controller.conf"), CONTROLLER);
    try (Daemon controller = network.headend.call(() -> Daemon.start(config, ApiServer::start))) {
      Process headend = start();
      eventually(
          () -> assertThat(cli("show", "forwarder")).contains("web 100 203.0.113.1/32 2 50%"));
      List<DatagramSocket> flows = network.flows(40, SERVICE4);
      List<Integer> first = ask(flows);
      int ones = frequency(first, 1);
      eventually(
          () ->
              assertThat(cli("show", "forwarder"))
                  .contains("/32 1 50%% %d %1$d %d".formatted(ones, 29 * ones)));
      assertThat(get("http://127.0.0.1:8179/metrics"))
          .contains(
              "catsteer_forwarder_packets_total{color=\"100\",csci_id=\"1\",endpoint=\"203.0.113.1\",service=\"web\"} "
                  + ones
                  + ".0",
              "catsteer_forwarder_pins 40.0",
              "catsteer_forwarder_in_step 1.0");
      assertThat(cli("forwarder", "print")).contains("goto color_100_203.0.113.1");
      eventually(
          () -> {
            ask(flows);
            assertThat(rates)
                .anyMatch(
                    post ->
                        post.matches(
                            "Bearer s3 \\[\\{\"service\":\"web\",\"headend\":\"198.51.100.1\",\"rate\":[1-9].*"));
          });

      cli("drain", "web", "one", "--api", CONTROLLER_API);
      eventually(() -> assertThat(cli("show", "forwarder")).contains("/32 1 0%"));
      headend.destroyForcibly().onExit().join();
      assertThat(ask(flows)).containsOnly(1, 2).isEqualTo(first);
      headend = start();
      eventually(() -> assertThat(cli("show", "forwarder")).contains("/32 1 0% " + ones));
      assertThat(ask(flows)).isEqualTo(first);

      cli("report", "web", "one", "--available=false", "--api", CONTROLLER_API);
      eventually(() -> assertThat(ask(flows)).containsOnly(2));

      headend.destroy();
      headend.onExit().join();
      assertThat(ask(flows)).containsOnly(2);
      assertThat(cli("forwarder", "clear")).contains("cleared");
      assertThat(ask(flows)).containsOnly(ORDINARY);

      headend = start();
      eventually(() -> assertThat(ask(flows)).containsOnly(2));
      eventually(() -> cli("show", "forwarder"));
      cli("stop");
      headend.onExit().join();
      assertThat(network.headend.run("nft", "list", "tables")).isEmpty();
      assertThat(Files.readString(folder.resolve("log")))
          .doesNotContain("cannot send rates", "ERROR");
    }
  }

  @Test
  void withoutThePrivilegeOneLineSaysWhatToDo() throws IOException {
    Process headend = start("setpriv", "--bounding-set=-net_admin");
    assertThat(headend.onExit().join().exitValue()).isEqualTo(1);
    assertThat(Files.readAllLines(folder.resolve("log")))
        .noneMatch(line -> line.contains("Exception"))
        .anyMatch(
            line ->
                line.startsWith("catsteer: the forwarder may not")
                    && line.contains("CAP_NET_ADMIN"));
  }

  private Process start(String... wrapper) {
    List<String> command = new ArrayList<>(List.of(wrapper));
    command.addAll(
        List.of(
            "env",
            "PATH=" + network.path(),
            System.getProperty("java.home") + "/bin/java",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
    command.addAll(List.of("run", "-c", file.toString()));
    return network.headend.start(folder.resolve("log"), command.toArray(String[]::new));
  }

  private String cli(String... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    int status = network.headend.call(() -> Main.run(arguments, out, out));
    assertThat(status).as("%s", text).isZero();
    return text.toString().replaceAll(" +", " ");
  }

  private String get(String url) {
    return network.headend.call(
        () -> {
          try (InputStream reply =
              URI.create(url).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
            return new String(reply.readAllBytes(), UTF_8);
          }
        });
  }
}
