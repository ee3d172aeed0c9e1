package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.JsonInput;
import io.catsteer.app.input.Suggestions;
import io.catsteer.app.input.TextFiles;
import io.catsteer.app.input.Values;
import io.vertx.core.buffer.Buffer;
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
  /** Parsed JSON takes tens of octets for each token, and a token can be one octet of the body. */
  private static final int MOST_TOKENS = 700_000;

  private static final JsonInput BODIES = new JsonInput(MOST_TOKENS);

  private final RoutingContext context;
  private final Map<String, String> path;
  private final Map<String, String> query = new TreeMap<>();
  private final Caller caller;
  private volatile Buffer body = Buffer.buffer();

  Request(RoutingContext context, Endpoint endpoint, Caller caller) {
    this.caller = caller;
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

  void setBody(Buffer whole) {
    body = whole;
  }

  void afterReply(Runnable action) {
    context.addEndHandler(sent -> action.run());
  }

  Caller caller() {
    return caller;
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
    return json(BODIES);
  }

  JsonNode json(JsonInput parser) {
    return parser.read(TextFiles.decode(body.getBytes()));
  }

  /** Reads a parameter such as {@code dry-run}, for which its name alone means true. */
  boolean flag(String name) {
    return Boolean.TRUE.equals(query(name, text -> text.isEmpty() || Values.bool(text)));
  }

  /** Does work that may wait, or take long, away from the event loop. */
  CompletionStage<Reply> offLoop(Callable<JsonNode> work) {
    return offLoopReply(() -> Reply.json(work.call()));
  }

  CompletionStage<Reply> offLoopReply(Callable<Reply> work) {
    return context.vertx().executeBlocking(work, false).toCompletionStage();
  }
}
