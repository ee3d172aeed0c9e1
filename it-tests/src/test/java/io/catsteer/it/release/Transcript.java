package io.catsteer.it.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableSet;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * A file of HTTP exchanges, in order. Each has a {@code request}, and the {@code response} of the
 * release. It may have a {@code body}, and {@code varies}: more fields whose values may change.
 */
final class Transcript {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern METRIC = Pattern.compile("(?m)^# TYPE (catsteer_\\w+) (\\w+)$");

  /** Prose for people, and what depends on the clock. */
  private static final ImmutableSet<String> ALWAYS_VARYING =
      ImmutableSet.of(
          "reason",
          "cause",
          "error",
          "warning",
          "note",
          "notes",
          "report-age-s",
          "uptime-s",
          "changed-at",
          "due-in-s",
          "started-at",
          "at",
          "version");

  private final Path file;
  private final JsonNode exchanges;

  Transcript(String name) throws IOException {
    file = Frozen.file(name);
    exchanges = JSON.readTree(file.toFile());
  }

  /** Sends each request, and fails unless the response is compatible. A GET may take a while. */
  void replay(DaemonProcess daemon) throws Exception {
    assertThat(exchanges).isNotEmpty();
    for (JsonNode exchange : exchanges) {
      if (isRead(exchange)) {
        await()
            .pollDelay(Duration.ZERO)
            .atMost(Duration.ofSeconds(20))
            .untilAsserted(() -> verify(daemon, exchange));
      } else {
        verify(daemon, exchange);
      }
    }
  }

  /** Sends each request, and writes the responses into the file. A GET must first settle. */
  void record(DaemonProcess daemon) throws Exception {
    for (JsonNode each : exchanges) {
      ObjectNode exchange = (ObjectNode) each;
      exchange.set("response", send(daemon, exchange));
      if (isRead(exchange)) {
        await()
            .during(Duration.ofSeconds(1))
            .untilAsserted(
                () -> {
                  JsonNode response = send(daemon, exchange);
                  JsonNode before = exchange.replace("response", response);
                  assertThat(Compatibility.breaks(before, response, varying(exchange)))
                      .as(exchange.path("request").asText())
                      .isEmpty();
                });
      }
    }
    Files.writeString(file, exchanges.toPrettyString() + "\n");
  }

  private static void verify(DaemonProcess daemon, JsonNode exchange) throws Exception {
    JsonNode released = exchange.required("response");
    assertThat(Compatibility.breaks(released, send(daemon, exchange), varying(exchange)))
        .as(exchange.path("request").asText())
        .isEmpty();
  }

  private static boolean isRead(JsonNode exchange) {
    return exchange.path("request").asText().startsWith("GET ");
  }

  private static Set<String> varying(JsonNode exchange) {
    Set<String> fields = new TreeSet<>(ALWAYS_VARYING);
    exchange.path("varies").forEach(field -> fields.add(field.asText()));
    return fields;
  }

  private static JsonNode send(DaemonProcess daemon, JsonNode exchange) throws Exception {
    String[] request = exchange.path("request").asText().split(" ", 2);
    String path = request[1];
    HttpResponse<String> http = daemon.send(request[0], path, exchange.path("body").toString());
    ObjectNode response = JSON.createObjectNode().put("status", http.statusCode());
    http.headers()
        .firstValue("Content-Type")
        .ifPresent(type -> response.put("type", type.replaceFirst(";.*", "")));
    if (path.equals("/metrics")) {
      ObjectNode metrics = response.putObject("metrics");
      METRIC.matcher(http.body()).results().forEach(m -> metrics.put(m.group(1), m.group(2)));
    } else if (response.path("type").asText().endsWith("json") && !path.equals("/openapi.json")) {
      response.set(
          "body", JSON.readTree(http.body().replaceAll("(127\\.0\\.0\\.1):\\d+", "$1:PORT")));
    }
    return response;
  }
}
