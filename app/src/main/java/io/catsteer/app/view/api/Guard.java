package io.catsteer.app.view.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.InetAddresses;
import io.catsteer.app.input.config.ApiSettings;
import io.catsteer.app.input.config.Grant;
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

  Caller admit(RoutingContext context, Access needed) {
    List<Grant> all = settings.get().grants();
    String address = context.request().remoteAddress().hostAddress();
    if (all.isEmpty()) {
      requireLocal(context.request());
    }
    return new Caller(
        address,
        all.isEmpty() || needed == Access.PUBLIC ? List.of() : requireToken(context, all, needed));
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

  private static List<Grant> requireToken(RoutingContext context, List<Grant> all, Access needed) {
    String header = String.valueOf(context.request().getHeader("Authorization"));
    String token =
        header.regionMatches(true, 0, BEARER, 0, BEARER.length())
            ? header.substring(BEARER.length()).strip()
            : "";
    // The time that this takes does not depend on how much of a token is right.
    List<Grant> own =
        all.stream()
            .filter(
                grant ->
                    MessageDigest.isEqual(token.getBytes(UTF_8), grant.secret().getBytes(UTF_8)))
            .toList();
    if (own.isEmpty()) {
      context.response().putHeader("WWW-Authenticate", "Bearer");
      throw new RefusedException(
          401, "Authorization: " + (token.isEmpty() ? "a bearer token is needed" : "wrong token"));
    }
    List<Grant> enough = own.stream().filter(grant -> allows(grant.role(), needed)).toList();
    if (enough.isEmpty()) {
      throw new RefusedException(
          403,
          "Authorization: this token allows "
              + (own.get(0).role() == Grant.Role.READ ? "reading" : "reports")
              + " only");
    }
    return enough;
  }

  private static boolean allows(Grant.Role role, Access needed) {
    return switch (role) {
      case FULL -> true;
      case READ -> needed == Access.READ;
      case REPORT -> needed == Access.REPORTS;
    };
  }
}
