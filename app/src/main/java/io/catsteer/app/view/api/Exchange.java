package io.catsteer.app.view.api;

import io.catsteer.app.view.api.Endpoint.Access;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Reads the body of a request that was admitted, and sends its reply, within bounds of time and
 * memory.
 */
final class Exchange {
  private static final int MOST_MEBIBYTES = 4;
  private static final Duration TIME_FOR_BODY = Duration.ofSeconds(30);

  /** Those who need no token have a budget of their own, so they cannot use up the others'. */
  record Budgets(Budget bodies, Budget replies, Budget publicReplies) {
    Budgets() {
      this(new Budget(16), new Budget(32), new Budget(8));
    }
  }

  private final RoutingContext context;
  private final Endpoint endpoint;
  private final Budgets budgets;
  private final Request request;
  private final long deadline;

  /** Null once it has been refused or handed on. */
  private @Nullable Buffer body = Buffer.buffer();

  private long held;

  private Exchange(RoutingContext context, Endpoint endpoint, Caller caller, Budgets budgets) {
    this.context = context;
    this.endpoint = endpoint;
    this.budgets = budgets;
    request = new Request(context, endpoint, caller);
    deadline =
        context
            .vertx()
            .setTimer(
                TIME_FOR_BODY.toMillis(),
                late ->
                    refuse(
                        408, "the body did not arrive within " + TIME_FOR_BODY.toSeconds() + " s"));
  }

  /** The body is read here, whatever its Content-Type: {@code curl -d} calls JSON a form. */
  static void serve(RoutingContext context, Endpoint endpoint, Caller caller, Budgets budgets) {
    Exchange exchange = new Exchange(context, endpoint, caller, budgets);
    HttpServerRequest http = context.request();
    http.exceptionHandler(clientLeft -> exchange.abandon());
    if (endpoint.method().equals(HttpMethod.GET)) {
      exchange.answer();
    } else {
      // Only now that it is admitted is a client that waits told to send its body.
      if ("100-continue".equalsIgnoreCase(http.getHeader("Expect"))) {
        http.response().writeContinue();
      }
      http.handler(exchange::append).endHandler(end -> exchange.answer());
    }
  }

  private void append(Buffer chunk) {
    if (body == null) {
      return;
    }
    if (held + chunk.length() > MOST_MEBIBYTES << 20) {
      refuse(413, "the body is over the limit of " + MOST_MEBIBYTES + " MiB");
    } else if (!budgets.bodies.take(chunk.length())) {
      refuse(503, "too many large requests are under way; try again");
    } else {
      held += chunk.length();
      body.appendBuffer(chunk);
    }
  }

  private void refuse(int status, String cause) {
    abandon();
    context.fail(new RefusedException(status, cause));
  }

  private void abandon() {
    if (body != null) {
      takeBody();
      budgets.bodies.giveBack(held);
    }
  }

  private @Nullable Buffer takeBody() {
    Buffer taken = body;
    body = null;
    context.vertx().cancelTimer(deadline);
    return taken;
  }

  /** The body counts until the work is done, since what was parsed from it lives that long. */
  private void answer() {
    Buffer whole = takeBody();
    if (whole != null) {
      request.setBody(whole);
      Future.succeededFuture(request)
          .compose(
              ready ->
                  Future.fromCompletionStage(
                      endpoint.handler().apply(ready), context.vertx().getOrCreateContext()))
          .andThen(
              done -> {
                request.setBody(Buffer.buffer());
                budgets.bodies.giveBack(held);
              })
          .onComplete(this::send, context::fail);
    }
  }

  /** A reply counts until the client has taken it. Its socket takes a small one at once. */
  private void send(Reply reply) {
    Budget budget = endpoint.access() == Access.PUBLIC ? budgets.publicReplies : budgets.replies;
    int size = reply.isSmall() ? 0 : reply.body().length();
    if (size == 0 || budget.take(size)) {
      reply.sendTo(context.response()).onComplete(sent -> budget.giveBack(size));
    } else {
      context.fail(new RefusedException(503, "too many large replies are under way; try again"));
    }
  }
}
