package io.catsteer.app.daemon.scrape;

import static io.catsteer.app.Running.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Cli;
import io.catsteer.app.Logged;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.testing.SelfSigned;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @Test
  void takesGzipFromAServerWithItsOwnCaAndATokenAndHidesTheSecrets(@TempDir Path folder)
      throws Exception {
    SelfSigned.issue(folder, "keys");
    Path certificate = folder.resolve("CERTIFICATE.pem");
    Vertx vertx = Vertx.vertx();
    HttpServer server =
        vertx
            .createHttpServer(
                new HttpServerOptions()
                    .setSsl(true)
                    .setKeyCertOptions(
                        new PemKeyCertOptions()
                            .setCertPath(certificate.toString())
                            .setKeyPath(folder.resolve("PRIVATE KEY.pem").toString())))
            .requestHandler(
                request -> {
                  boolean known =
                      "Bearer hunter1".equals(request.getHeader("Authorization"))
                          && "hunter2".equals(request.getParam("token"));
                  request
                      .response()
                      .setStatusCode(known ? 200 : 401)
                      .putHeader("Content-Encoding", "gzip")
                      .end(gzip(PAGE));
                })
            .listen(0, "127.0.0.1")
            .await();
    String url = "https://127.0.0.1:" + server.actualPort() + "/metrics";
    UnaryOperator<String> config =
        keys ->
            Sample.NETWORK
                + Sample.SERVICE.replace(
                    "sid = 24001",
                    "sid = 24001, scrape { url = \"%s?token=hunter2\", metric = idle, divide-by = 4, interval = 100ms, timeout = 30s, %s }"
                        .formatted(url, keys));
    try (Logged log = new Logged();
        Running daemon = new Running(folder.resolve("c"), config.apply("token = hunter1"))) {
      eventually(() -> assertThat(error(daemon)).startsWith("TLS: "));
      daemon.edit(config.apply("token = hunter3, ca = CERTIFICATE.pem"));
      assertThat(daemon.cli("reload").err()).isEmpty();
      eventually(() -> assertThat(error(daemon)).isEqualTo("HTTP status 401"));
      daemon.edit(config.apply("token = hunter1, ca = CERTIFICATE.pem"));
      daemon.cli("reload");
      eventually(() -> assertThat(load(daemon)).isEqualTo(0.5));
      assertThat(error(daemon)).isEmpty();
      assertThat(log.lines)
          .contains("WARN web/near: cannot scrape " + url + ": HTTP status 401")
          .noneMatch(line -> line.contains("hunter"));
    } finally {
      vertx.close().await();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "= \"http://127.0.0.1/?token=hunter2\"",
        "{ url = \"127.0.0.1/?token=hunter2\", metric = m }",
        "{ url = \"http://me:hunter2@127.0.0.1/\", metric = m }"
      })
  void aMistakeDoesNotQuoteTheSecretInAUrl(String scrape, @TempDir Path folder) {
    Path file =
        Sample.write(
            folder.resolve("c"),
            Sample.NETWORK
                + Sample.SERVICE.replace("sid = 24001", "sid = 24001, scrape " + scrape));
    assertThat(Cli.run("check", "-c", file).err())
        .contains("instances[0].scrape")
        .doesNotContain("hunter2");
  }

  private static Buffer gzip(String text) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Buffer.buffer(packed.toByteArray());
  }

  private static String error(Running daemon) {
    return daemon.get("/v1/services/web").at("/instances/0/scrape-error").asText();
  }

  private static double load(Running daemon) {
    return daemon.get("/v1/services/web").at("/instances/0/load").asDouble();
  }
}
