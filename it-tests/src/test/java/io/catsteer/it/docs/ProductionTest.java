package io.catsteer.it.docs;

import static io.catsteer.it.interop.Catsteer.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.catsteer.it.interop.Catsteer;
import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the production example, and holds the alert rules and the dashboard to its metrics. */
class ProductionTest {
  /** A reflector that is also the feed. The short way to milan is over a satellite. */
  private static final String REFLECTOR =
      """
      bgp {
        as = 65000, router-id = "198.51.100.200", listen = "127.0.0.1:0"
        peers = [{
          address = "127.0.0.1", as = 65000, passive = true, route-reflector-client = true
          families = [ipv4-srpolicy, ipv4-unicast, link-state]
        }]
      }
      api.listen = "127.0.0.1:0"
      topology {
        export-bgp-ls = true, affinity-bits { satellite = 0 }
        nodes = [
          { name = a, router-id = "198.51.100.1", label = 16001 }
          { name = b, router-id = "198.51.100.2", label = 16002 }
          { name = c, router-id = "198.51.100.3", label = 16003 }
          { name = d, router-id = "198.51.100.4", label = 16004 }
        ]
        links = [
          { from = a, to = b, delay = 1ms }, { from = b, to = c, delay = 1ms }
          { from = c, to = d, delay = 1ms }, { from = a, to = d, delay = 1ms, affinity = [satellite] }
        ]
      }
      """;

  private static final Pattern METRIC = Pattern.compile("\\b(catsteer|jvm)_\\w+");

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private static HttpServer sites;
  private static Catsteer reflector;
  private static Catsteer controller;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    sites = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    serve("/oslo", 64, 16);
    serve("/milan", 16, 0);
    sites.start();
    reflector = new Catsteer(folder, REFLECTOR);
    int sitesPort = sites.getAddress().getPort();
    String example =
        Files.readString(TestFiles.project("examples/production.conf"))
            .replace("port = 1790", "port = " + reflector.speaker().listenAddress().getPort())
            .replace(":8179", ":0")
            .replace(":8001/metrics", ":" + sitesPort + "/oslo")
            .replace(":8002/metrics", ":" + sitesPort + "/milan")
            .replace("${?CATSTEER_TOKEN}", "operator")
            .replace("${?CATSTEER_READ_TOKEN}", "reader")
            // The format is the whole process's.
            .replace("log.format = json", "");
    // The rules cover a PCE too.
    controller =
        new Catsteer(folder, example + "pcep { listen = \"127.0.0.1:0\", pccs = [\"127.0.0.1\"] }");
  }

  @AfterAll
  static void stop() {
    controller.close();
    reflector.close();
    sites.stop(0);
  }

  @Test
  void steersToTheIdleSiteAroundTheSatellite() {
    eventually()
        .untilAsserted(
            () -> {
              assertThat(get(controller, "/metrics"))
                  .contains("_load{instance_name=\"oslo\",service=\"inference\"} 1.25")
                  .contains("_load{instance_name=\"milan\",service=\"inference\"} 0.25");
              assertThat(segmentLists()).contains("16002 16003 16004 30002");
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"alerts.yml", "dashboard.json"})
  void everyMetricThatIsNamedExists(String file) throws IOException {
    List<String> named = metrics(Files.readString(TestFiles.project("dist/monitoring/" + file)));
    assertThat(named).isNotEmpty();
    eventually()
        .untilAsserted(
            () ->
                assertThat(metrics(get(controller, "/metrics").replaceAll("(?m)^#.*", "")))
                    .containsAll(named));
  }

  private static List<String> segmentLists() throws IOException, InterruptedException {
    return new ObjectMapper()
        .readTree(get(reflector, "/v1/routes?family=ipv4-srpolicy")).findValues("segments").stream()
            .map(list -> String.join(" ", list.findValuesAsText("label")))
            .toList();
  }

  private static List<String> metrics(String text) {
    return METRIC.matcher(text).results().map(MatchResult::group).distinct().toList();
  }

  private static void serve(String path, int running, int waiting) {
    byte[] body =
        """
        # TYPE vllm:num_requests_running gauge
        vllm:num_requests_running{model_name="llama"} %d
        # TYPE vllm:num_requests_waiting gauge
        vllm:num_requests_waiting{model_name="llama"} %d
        """
            .formatted(running, waiting)
            .getBytes(UTF_8);
    sites.createContext(
        path,
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
          }
        });
  }

  private static String get(Catsteer daemon, String path) throws IOException, InterruptedException {
    URI url = URI.create("http://127.0.0.1:" + daemon.daemon().apiAddress().getPort() + path);
    HttpRequest request =
        HttpRequest.newBuilder(url).header("Authorization", "Bearer reader").build();
    return HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }
}
