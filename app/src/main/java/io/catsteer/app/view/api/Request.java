package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.JsonInput;
import io.catsteer.app.input.Suggestions;
import io.catsteer.app.input.TextFiles;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A request whose body has been read. Any thread may use it. */
final class Request {
  private static final int MOST_MEBIBYTES = 4;

  private final RoutingContext context;
  private final Map<String, String> path;
  private final Map<String, String> query = new TreeMap<>();
  private final Buffer body = Buffer.buffer();
  private boolean tooLarge;

  private Request(RoutingContext context, Endpoint endpoint) {
    this.context = context;
    path = Map.copyOf(context.pathParams());
    for (Map.Entry<String, String> parameter : context.queryParams()) {
      String name = parameter.getKey();
      if (!endpoint.query().contains(name)) {
        throw new BadInputException(
            name + ": unknown parameter" + Suggestions.nearest(name, endpoint.query()));
      }
      query.put(name, parameter.getValue());
    }
  }

  /** The body is read here, whatever its Content-Type: {@code curl -d} calls JSON a form. */
  static void serve(RoutingContext context, Endpoint endpoint) {
    Request request = new Request(context, endpoint);
    HttpServerRequest http = context.request();
    http.exceptionHandler(clientLeft -> {})
        .handler(request::append)
        .endHandler(end -> request.answer(endpoint));
  }

  private void append(Buffer chunk) {
    if (!tooLarge && body.length() + chunk.length() > MOST_MEBIBYTES << 20) {
      tooLarge = true;
      context.fail(
          new RefusedException(413, "the body is over the limit of " + MOST_MEBIBYTES + " MiB"));
    } else if (!tooLarge) {
      body.appendBuffer(chunk);
    }
  }

  private void answer(Endpoint endpoint) {
    if (!tooLarge) {
      Future.succeededFuture(this)
          .compose(
              self ->
                  Future.fromCompletionStage(
                      endpoint.handler().apply(self), context.vertx().getOrCreateContext()))
          .onComplete(reply -> reply.sendTo(context.response()), context::fail);
    }
  }

  String path(String name) {
    return Objects.requireNonNull(path.get(name));
  }

  @Nullable String query(String name) {
    return query.get(name);
  }

  <T> @Nullable T query(String name, Function<String, T> parser) {
    String text = query.get(name);
    try {
      return text == null ? null : parser.apply(text);
    } catch (NumberFormatException e) {
      throw new BadInputException(name + " = " + text + ": expected a whole number");
    } catch (IllegalArgumentException e) {
      throw new BadInputException(name + ": " + e.getMessage());
    }
  }

  /** Returns whether a filter lets a value through: it is absent, or names the value. */
  boolean allows(String filter, String value) {
    return query.getOrDefault(filter, value).equals(value);
  }

  /** Like {@link #allows}, for a filter that takes one of these keywords in any letter case. */
  Predicate<String> keyword(String filter, List<String> keywords) {
    String wanted = query.get(filter);
    if (wanted != null && keywords.stream().noneMatch(wanted::equalsIgnoreCase)) {
      throw new BadInputException(
          filter + " = " + wanted + ": expected one of " + String.join(", ", keywords));
    }
    return value -> wanted == null || wanted.equalsIgnoreCase(value);
  }

  /** Returns whether a search lets a value through: it is absent, or a part of it in any case. */
  boolean finds(String search, String value) {
    return value
        .toLowerCase(Locale.ROOT)
        .contains(query.getOrDefault(search, "").toLowerCase(Locale.ROOT));
  }

  JsonNode json() {
    return JsonInput.parse(TextFiles.decode(body.getBytes()));
  }

  /** Does work that may wait, or take long, away from the event loop. */
  CompletionStage<Reply> offLoop(Callable<JsonNode> work) {
    return offLoopReply(() -> Reply.json(work.call()));
  }

  CompletionStage<Reply> offLoopReply(Callable<Reply> work) {
    return context.vertx().executeBlocking(work, false).toCompletionStage();
  }
}
