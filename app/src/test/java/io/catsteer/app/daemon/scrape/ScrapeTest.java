package io.catsteer.app.daemon.scrape;

import static io.catsteer.app.Running.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScrapeTest {
  private static final String PAGE =
      """
      # TYPE running gauge
      running{model="a",note="x} 9 \\"y\\""} 30 1700000000000
      running{ model = "a" , gpu="1", } 1.8e1
      running{model="b"} 500
      running_total 7
      idle 2
      broken NaN
      """;

  private final AtomicInteger scrapes = new AtomicInteger();
  private volatile Consumer<HttpServerResponse> exporter = response -> response.end(PAGE);

  @Test
  void samplesAreFoundByNameAndLabels() {
    Exposition page = new Exposition(PAGE);
    assertThat(page.series("running", Map.of("model", "a")).values())
        .containsExactlyInAnyOrder(30.0, 18.0);
    assertThat(page.series("running", Map.of("note", "x} 9 \"y\"")).values()).containsExactly(30.0);
    assertThat(page.series("running", Map.of())).hasSize(3);
    assertThat(page.series("idle", Map.of()).values()).containsExactly(2.0);
    assertThat(page.series("run", Map.of())).isEmpty();
    assertThat(page.series("broken", Map.of()).values()).containsExactly(Double.NaN);
  }

  @Test
  void aScrapeIsAReportAndABadOneIsNone(@TempDir Path folder) {
    Vertx vertx = Vertx.vertx();
    HttpServer server =
        vertx
            .createHttpServer()
            .requestHandler(
                request -> {
                  scrapes.incrementAndGet();
                  exporter.accept(request.response());
                })
            .listen(0, "127.0.0.1")
            .await();
    String scrape =
        "sid = 24001, scrape { url = \"http://127.0.0.1:%d/metrics\", metric = running, labels { model = a }, divide-by = 64, interval = 100ms, timeout = 500ms, max-bytes = 1000 }"
            .formatted(server.actualPort());
    try (Running daemon =
        new Running(
            folder.resolve("c"), Sample.NETWORK + Sample.SERVICE.replace("sid = 24001", scrape))) {
      eventually(() -> assertThat(load(daemon)).isEqualTo(0.75));
      String other = "running{model=\"a\"} 16\n";
      for (Consumer<HttpServerResponse> bad :
          List.<Consumer<HttpServerResponse>>of(
              response -> response.end(other + "#".repeat(1000)),
              response -> response.setChunked(true).write(other),
              response -> response.setStatusCode(500).end(other),
              response -> response.end(other.replace("16", "-16")))) {
        exporter = bad;
        int before = scrapes.get();
        eventually(() -> assertThat(scrapes.get()).isGreaterThan(before + 1));
        assertThat(load(daemon)).isEqualTo(0.75);
      }
      exporter = response -> response.end(other);
      eventually(() -> assertThat(load(daemon)).isEqualTo(0.25));
    } finally {
      vertx.close().await();
    }
  }

  private static double load(Running daemon) {
    return daemon.get("/v1/services/web").at("/instances/0/load").asDouble();
  }
}
