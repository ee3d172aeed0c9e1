package io.catsteer.app.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;

/** A whole HTTP response. */
record Reply(int status, String contentType, Buffer body) {
  static Reply json(JsonNode json) {
    return json(200, json);
  }

  static Reply json(int status, JsonNode json) {
    return new Reply(status, "application/json", Buffer.buffer((json + "\n").getBytes(UTF_8)));
  }

  void sendTo(HttpServerResponse response) {
    if (!response.ended() && !response.closed()) {
      response
          .setStatusCode(status)
          .putHeader("Content-Type", contentType)
          .putHeader("X-Content-Type-Options", "nosniff")
          .putHeader("Cache-Control", "no-store")
          .end(body);
    }
  }
}
