package io.catsteer.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.JsonInput;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.view.api.ApiServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;

/** A daemon in this process, with its API on a free port. */
public final class Running implements AutoCloseable {
  private static final String API = "\napi.listen = \"127.0.0.1:0\"\n";
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** An HTTP reply. */
  public record Answer(int status, String body) {
    public JsonNode json() {
      return JsonInput.parse(body);
    }

    public String error() {
      return status + " " + json().path("error").asText();
    }
  }

  public final Daemon daemon;
  private final Path file;

  public Running(Path file, String text) {
    this.file = file;
    edit(text);
    daemon = Daemon.start(Configuration.load(file), ApiServer::start);
  }

  public static void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInterval(Duration.ofMillis(20))
        .untilAsserted(assertion);
  }

  /** Returns a {@code bgp} block that waits for one peer, on a free port. */
  public static String listening(String routerId, String peerKeys) {
    return "bgp { as = 65000, router-id = \"%s\", listen = \"127.0.0.1:0\", peers = [{ address = \"127.0.0.1\", as = 65000, passive = true, %s }] }\n"
        .formatted(routerId, peerKeys);
  }

  /** Returns a {@code bgp} block that dials this daemon. */
  public String dialled(String routerId, String peerKeys) {
    return "bgp { as = 65000, router-id = \"%s\", peers = [{ address = \"127.0.0.1\", port = %d, as = 65000, %s }] }\n"
        .formatted(routerId, daemon.bgp().speaker().listenAddress().getPort(), peerKeys);
  }

  public void edit(String text) {
    Sample.write(file, text + API);
  }

  public String url() {
    return "http://127.0.0.1:" + daemon.apiAddress().getPort();
  }

  public Cli cli(Object... args) {
    return Cli.run(Stream.concat(Stream.of(args), Stream.of("--api", url())).toArray());
  }

  public JsonNode get(String path) {
    Answer answer = call("GET", path, "");
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    return answer.json();
  }

  public Answer report(String instance, String json) {
    return call("PUT", "/v1/services/web/instances/" + instance + "/metrics", json);
  }

  /** Returns the weight of each CSCI-ID in the first policy that the daemon lists for web. */
  public Map<String, Integer> weights() {
    JsonNode policy = get("/v1/policies?name=web").at("/items/0");
    Map<String, Integer> weights = new TreeMap<>();
    for (int i = 0; i < policy.path("csci-ids").size(); i++) {
      weights.put(
          policy.path("csci-ids").path(i).asText(),
          policy.at("/segment-lists/" + i + "/weight").asInt());
    }
    return weights;
  }

  public Answer call(String method, String path, String body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url() + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    try {
      HttpResponse<String> response =
          HTTP.send(
              (headers.length == 0 ? request : request.headers(headers)).build(),
              HttpResponse.BodyHandlers.ofString());
      return new Answer(response.statusCode(), response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    daemon.close();
  }
}
