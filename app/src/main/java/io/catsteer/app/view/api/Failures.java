package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Ascii;
import io.catsteer.app.daemon.ConflictException;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.FailureException;
import io.catsteer.app.input.Json;
import io.catsteer.control.UnknownNameException;
import io.catsteer.forwarder.ForwarderException;
import io.catsteer.transport.TransportException;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** Answers every failure with a status and {@code {"error": "..."}}. */
final class Failures {
  private static final int MOST_PROBLEMS = 100;
  private static final int LONGEST_PROBLEM = 1000;

  private Failures() {}

  static void reply(RoutingContext context) {
    Throwable cause = context.failure();
    while (cause instanceof CompletionException && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof RejectedExecutionException) {
      cause = new RefusedException(503, "catsteer is stopping");
    }
    int status = cause == null ? context.statusCode() : status(cause, context.statusCode());
    if (cause instanceof BadInputException bad) {
      send(context, status, bad.problems());
    } else if (status == 500) {
      LoggerFactory.getLogger(Failures.class)
          .error("internal error in the API; please report it", cause);
      send(context, status, List.of("internal error; see the daemon's log"));
    } else {
      send(
          context,
          status,
          List.of(cause == null ? "the request is malformed" : String.valueOf(cause.getMessage())));
    }
  }

  static void unrouted(RoutingContext context, int status) {
    String route = context.request().method() + " " + context.request().path();
    send(
        context,
        status,
        List.of(
            status == 400 ? "the URL is malformed" : "no route " + route + "; see /openapi.json"));
  }

  private static int status(Throwable cause, int otherwise) {
    if (cause instanceof RefusedException refused) {
      return refused.status;
    }
    if (cause instanceof BadInputException) {
      return 400;
    }
    if (cause instanceof UnknownNameException) {
      return 404;
    }
    if (cause instanceof ConflictException) {
      return 409;
    }
    return cause instanceof FailureException
            || cause instanceof ForwarderException
            || cause instanceof TransportException
        ? 503
        : otherwise;
  }

  private static void send(RoutingContext context, int status, List<String> problems) {
    String shown =
        problems.stream()
            .limit(MOST_PROBLEMS)
            .map(problem -> Ascii.truncate(problem, LONGEST_PROBLEM, "..."))
            .collect(Collectors.joining("\n"));
    int more = problems.size() - MOST_PROBLEMS;
    ObjectNode json =
        Json.object().put("error", more > 0 ? shown + "\nand " + more + " more" : shown);
    Reply.json(status, json).sendTo(context.response());
  }
}
