package io.catsteer.app.view.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.InetAddresses;
import io.catsteer.app.input.config.ApiSettings;
import io.catsteer.app.view.api.Endpoint.Access;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import java.security.MessageDigest;
import java.util.List;
import java.util.function.Supplier;

/** Decides who may use a route, before its body is read. */
final class Guard {
  private static final String BEARER = "Bearer ";

  private final Supplier<ApiSettings> settings;

  Guard(Supplier<ApiSettings> settings) {
    this.settings = settings;
  }

  void admit(RoutingContext context, Access needed) {
    ApiSettings now = settings.get();
    if (now.tokens().isEmpty()) {
      requireLocal(context.request());
    } else if (needed != Access.PUBLIC) {
      requireToken(context, now, needed);
    }
    context.next();
  }

  /**
   * Without a token, only the loopback address protects the API, and any web page can make a
   * browser reach that: by a form, which names its Origin, or by a name that it rebinds.
   */
  private static void requireLocal(HttpServerRequest request) {
    HostAndPort authority = request.authority();
    if (authority != null && !isLoopback(authority.host())) {
      throw new RefusedException(
          403, "Host: without api.token, only a loopback address or localhost is served");
    }
    String origin = request.getHeader("Origin");
    if (origin != null
        && !origin.equalsIgnoreCase(request.scheme() + "://" + request.getHeader("Host"))) {
      throw new RefusedException(403, "Origin: without api.token, no other site's page is served");
    }
  }

  private static boolean isLoopback(String host) {
    return host.equalsIgnoreCase("localhost")
        || (InetAddresses.isUriInetAddress(host)
            && InetAddresses.forUriString(host).isLoopbackAddress());
  }

  private static void requireToken(RoutingContext context, ApiSettings settings, Access needed) {
    String header = String.valueOf(context.request().getHeader("Authorization"));
    String token =
        header.regionMatches(true, 0, BEARER, 0, BEARER.length())
            ? header.substring(BEARER.length()).strip()
            : "";
    if (isAmong(token, settings.tokens())) {
      return;
    }
    if (!isAmong(token, settings.reportTokens())) {
      context.response().putHeader("WWW-Authenticate", "Bearer");
      throw new RefusedException(
          401, "Authorization: " + (token.isEmpty() ? "a bearer token is needed" : "wrong token"));
    }
    if (needed != Access.REPORTS) {
      throw new RefusedException(403, "Authorization: this token allows reports only");
    }
  }

  /** The time that this takes does not depend on how much of a token is right. */
  private static boolean isAmong(String given, List<String> tokens) {
    return tokens.stream()
        .anyMatch(token -> MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8)));
  }
}
