package io.catsteer.it.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/**
 * A site's HTTP server. It answers {@code /} with its name, {@code /work} likewise once one of its
 * workers has spent time on the request, and {@code /metrics} with its load.
 */
final class Site implements AutoCloseable {
  static final Duration SERVICE_TIME = Duration.ofMillis(200);

  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("sun.net.httpserver.idleInterval", "3600");
  }

  private final Namespace namespace;
  private final int workers;
  private final Semaphore idle;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private HttpServer server;
  private boolean overloaded;

  /** The requests that are being served or are waiting, and the mean of that of late. */
  private int requests;

  private double meanRequests;
  private long meanAt = System.nanoTime();

  Site(Namespace namespace, int workers) {
    this.namespace = namespace;
    this.workers = workers;
    idle = new Semaphore(workers, true);
    start();
  }

  String name() {
    return namespace.name();
  }

  void start() {
    if (server == null) {
      server = namespace.call(() -> HttpServer.create(new InetSocketAddress(80), 256));
      server.createContext("/", exchange -> reply(exchange, name()));
      server.createContext("/work", this::work);
      server.createContext("/metrics", exchange -> reply(exchange, "site_load " + load()));
      server.setExecutor(threads);
      server.start();
    }
  }

  /** Dies without a word to anyone: connections are refused, those to the exporter too. */
  void stop() {
    if (server != null) {
      server.stop(0);
      server = null;
    }
  }

  /** Gives all workers but one to other work, or takes them back. */
  void setOverloaded(boolean wanted) {
    if (wanted && !overloaded) {
      idle.acquireUninterruptibly(workers - 1);
      count(workers - 1);
    } else if (!wanted && overloaded) {
      idle.release(workers - 1);
      count(1 - workers);
    }
    overloaded = wanted;
  }

  /** Returns the mean, over about two seconds, of the requests here for each worker. */
  synchronized double load() {
    count(0);
    return meanRequests / workers;
  }

  private synchronized void count(int change) {
    long now = System.nanoTime();
    meanRequests = requests + (meanRequests - requests) * Math.exp((meanAt - now) / 2e9);
    meanAt = now;
    requests += change;
  }

  private void work(HttpExchange exchange) throws IOException {
    count(1);
    idle.acquireUninterruptibly();
    Uninterruptibles.sleepUninterruptibly(SERVICE_TIME);
    idle.release();
    count(-1);
    reply(exchange, name());
  }

  private static void reply(HttpExchange exchange, String line) throws IOException {
    try (exchange) {
      byte[] body = (line + "\n").getBytes(UTF_8);
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    stop();
    threads.shutdownNow();
  }
}
