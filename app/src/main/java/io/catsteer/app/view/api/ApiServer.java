package io.catsteer.app.view.api;

import com.google.common.net.InetAddresses;
import io.catsteer.app.daemon.Api;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.config.ApiSettings;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.transport.Acceptor;
import io.catsteer.transport.Transport;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.ServerSSLOptions;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for the API. It answers 503 until it is opened. */
public final class ApiServer implements Api {
  private static final Logger LOG = LoggerFactory.getLogger(ApiServer.class);
  private static final int IDLE_SECONDS = 120;

  private final ApiSettings settings;
  private final Vertx vertx;
  private final HttpServer server;
  private volatile boolean open;

  private ApiServer(Daemon daemon, Vertx vertx) {
    this.vertx = vertx;
    settings = Objects.requireNonNull(daemon.admin().config().api());
    Router router = Router.router(vertx);
    router.route().handler(this::awaitOpening).failureHandler(Failures::reply);
    Guard guard = new Guard(() -> Objects.requireNonNull(daemon.admin().config().api()));
    Exchange.Budgets budgets = new Exchange.Budgets();
    for (Endpoint endpoint : Endpoints.all(daemon)) {
      router
          .route(endpoint.method(), endpoint.path())
          .handler(
              context -> {
                Caller caller = guard.admit(context, endpoint.access());
                HttpServerRequest http = context.request();
                daemon
                    .apiConnections()
                    .served(
                        socket(http.remoteAddress()),
                        socket(http.localAddress()),
                        endpoint.access() != Endpoint.Access.PUBLIC);
                Exchange.serve(context, endpoint, caller, budgets);
              });
    }
    for (int status : new int[] {400, 404, 405}) {
      router.errorHandler(status, context -> Failures.unrouted(context, status));
    }
    server =
        vertx
            .createHttpServer(options())
            .exceptionHandler(e -> LOG.debug("API connection: {}", e.toString()))
            .requestHandler(
                request -> {
                  // A client that asks on, and reads no reply, would have them pile up here.
                  if (request.response().writeQueueFull()) {
                    request.connection().close();
                  } else {
                    router.handle(request);
                  }
                });
  }

  private static InetSocketAddress socket(SocketAddress address) {
    return new InetSocketAddress(InetAddresses.forString(address.hostAddress()), address.port());
  }

  public static ApiServer start(Daemon daemon, Vertx vertx) {
    ApiServer api = new ApiServer(daemon, vertx);
    InetSocketAddress listen = api.settings.listen();
    try {
      api.server
          .listen(SocketAddress.inetSocketAddress(listen))
          .toCompletionStage()
          .toCompletableFuture()
          .join();
    } catch (CompletionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw Acceptor.cannotListen(listen, cause);
    }
    return api;
  }

  @Override
  public void open() {
    open = true;
    LOG.info(
        "API on {}://{}", settings.tls() == null ? "http" : "https", Transport.format(address()));
  }

  @Override
  public Runnable prepareReload(Configuration next) {
    ApiSettings.Tls tls = Objects.requireNonNull(next.api()).tls();
    if (tls == null) {
      return () -> {};
    }
    ServerSSLOptions renewed =
        new ServerSSLOptions().setKeyCertOptions(ApiCertificate.read(tls, vertx));
    return () -> server.updateSSLOptions(renewed).await();
  }

  @Override
  public InetSocketAddress address() {
    return new InetSocketAddress(settings.listen().getAddress(), server.actualPort());
  }

  private HttpServerOptions options() {
    HttpServerOptions options =
        new HttpServerOptions().setIdleTimeout(IDLE_SECONDS).setHttp2ClearTextEnabled(false);
    ApiSettings.Tls tls = settings.tls();
    if (tls != null) {
      options.setSsl(true).setKeyCertOptions(ApiCertificate.read(tls, vertx));
    }
    return options;
  }

  private void awaitOpening(RoutingContext context) {
    if (open) {
      context.next();
    } else {
      context.fail(new RefusedException(503, "catsteer is starting"));
    }
  }
}
