package io.catsteer.app.view.api;

import io.catsteer.app.daemon.Api;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.FailureException;
import io.catsteer.app.input.config.ApiSettings;
import io.catsteer.transport.Acceptor;
import io.catsteer.transport.Transport;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.net.BindException;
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
  private final HttpServer server;
  private volatile boolean open;

  private ApiServer(Daemon daemon, Vertx vertx) {
    settings = Objects.requireNonNull(daemon.admin().config().api());
    Router router = Router.router(vertx);
    router.route().handler(this::awaitOpening).failureHandler(Failures::reply);
    Guard guard = new Guard(() -> Objects.requireNonNull(daemon.admin().config().api()));
    for (Endpoint endpoint : Endpoints.all(daemon)) {
      router
          .route(endpoint.method(), endpoint.path())
          .handler(context -> guard.admit(context, endpoint.access()))
          .handler(context -> Request.serve(context, endpoint));
    }
    for (int status : new int[] {400, 404, 405}) {
      router.errorHandler(status, context -> Failures.unrouted(context, status));
    }
    server =
        vertx
            .createHttpServer(options())
            .exceptionHandler(e -> LOG.debug("API connection: {}", e.toString()))
            .requestHandler(router);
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
      if (cause instanceof BindException) {
        throw Acceptor.cannotListen(listen, cause);
      }
      throw new FailureException(
          "api.tls: cannot use the certificate and key: " + cause.getMessage(), e);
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
  public InetSocketAddress address() {
    return new InetSocketAddress(settings.listen().getAddress(), server.actualPort());
  }

  private HttpServerOptions options() {
    HttpServerOptions options =
        new HttpServerOptions()
            .setIdleTimeout(IDLE_SECONDS)
            .setHttp2ClearTextEnabled(false)
            .setHandle100ContinueAutomatically(true);
    ApiSettings.Tls tls = settings.tls();
    if (tls != null) {
      options
          .setSsl(true)
          .setKeyCertOptions(
              new PemKeyCertOptions()
                  .setCertPath(tls.certificate().toAbsolutePath().toString())
                  .setKeyPath(tls.key().toAbsolutePath().toString()));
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
