package io.catsteer.app.view.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;

/** A whole HTTP response. */
record Reply(int status, String contentType, Buffer body) {
  /** The page may load and call only this daemon, and may never turn a string into markup. */
  private static final String PAGE_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  static Reply json(JsonNode json) {
    return json(200, json);
  }

  static Reply json(int status, JsonNode json) {
    return new Reply(status, "application/json", Buffer.buffer((json + "\n").getBytes(UTF_8)));
  }

  boolean isSmall() {
    return body.length() <= 16 << 10;
  }

  Future<Void> sendTo(HttpServerResponse response) {
    if (response.ended() || response.closed()) {
      return Future.succeededFuture();
    }
    return response
        .setStatusCode(status)
        .putHeader("Content-Type", contentType)
        .putHeader("X-Content-Type-Options", "nosniff")
        .putHeader("Content-Security-Policy", PAGE_POLICY)
        .putHeader("Cache-Control", "no-store")
        .end(body);
  }
}
