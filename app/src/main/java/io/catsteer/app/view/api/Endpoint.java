package io.catsteer.app.view.api;

import io.vertx.core.http.HttpMethod;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/**
 * One route of the API.
 *
 * @param path with {@code :name} for each parameter
 * @param query the query parameters that it takes; any other is refused
 * @param handler runs on the event loop, so it must not wait
 */
record Endpoint(
    HttpMethod method,
    String path,
    Access access,
    Set<String> query,
    Function<Request, CompletionStage<Reply>> handler) {

  /** Which token a request needs, once any is set. */
  enum Access {
    /** None: the reply holds no state. */
    PUBLIC,
    REPORTS,
    /** A read token: the request changes nothing. */
    READ,
    FULL
  }
}
