package io.catsteer.app.daemon.scrape;

import io.catsteer.app.input.config.Scrape;
import io.catsteer.control.LoadReport;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.RequestOptions;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Scrapes one endpoint until it is stopped. A scrape that fails reports nothing, so the last report
 * expires: a broken exporter says nothing of the service.
 */
public final class Scraper {
  private static final Logger LOG = LoggerFactory.getLogger(Scraper.class);

  private final Vertx vertx;
  private final String name;
  private final Scrape scrape;
  private final Executor executor;
  private final Consumer<LoadReport> sink;
  private final HttpClient client;
  private volatile boolean stopped;
  private @Nullable String lastProblem;

  /** The sink runs on the executor, and never after a {@link #stop} that ran there. */
  public Scraper(
      Vertx vertx, String name, Scrape scrape, Executor executor, Consumer<LoadReport> sink) {
    this.vertx = vertx;
    this.name = name;
    this.scrape = scrape;
    this.executor = executor;
    this.sink = sink;
    client = vertx.createHttpClient();
    vertx.runOnContext(unused -> scrapeOnce());
  }

  public Scrape scrape() {
    return scrape;
  }

  public void stop() {
    stopped = true;
    client.close();
  }

  private void scrapeOnce() {
    if (stopped) {
      return;
    }
    long timeout = scrape.timeout().toMillis();
    Future<HttpClientRequest> request;
    try {
      request =
          client.request(
              new RequestOptions()
                  .setAbsoluteURI(scrape.url().toString())
                  .setConnectTimeout(timeout)
                  .putHeader("Accept", "text/plain;version=0.0.4"));
    } catch (IllegalStateException clientClosed) {
      // Another thread has just stopped this scraper, or the daemon.
      return;
    }
    request
        .compose(open -> open.send().compose(this::body))
        .timeout(timeout, TimeUnit.MILLISECONDS)
        .onFailure(e -> request.onSuccess(open -> open.connection().close()))
        .map(body -> report(body.toString()))
        .onComplete(this::succeeded, this::failed)
        .onComplete(done -> vertx.setTimer(scrape.interval().toMillis(), id -> scrapeOnce()));
  }

  private Future<Buffer> body(HttpClientResponse response) {
    Promise<Buffer> whole = Promise.promise();
    response.exceptionHandler(whole::tryFail);
    if (response.statusCode() != 200) {
      whole.tryFail("HTTP status " + response.statusCode());
    }
    Buffer body = Buffer.buffer();
    response
        .handler(
            chunk -> {
              if (body.length() + chunk.length() > scrape.maxOctets()) {
                whole.tryFail("the reply is over max-bytes, " + scrape.maxOctets());
              } else {
                body.appendBuffer(chunk);
              }
            })
        .endHandler(end -> whole.tryComplete(body));
    return whole.future();
  }

  private LoadReport report(String text) {
    double value =
        Exposition.sum(text, scrape.metric(), scrape.labels())
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "no sample of " + scrape.metric() + scrape.labels()))
            / scrape.divisor();
    if (!scrape.field().allows(value)) {
      throw new IllegalArgumentException(scrape.metric() + " is not " + scrape.field().range());
    }
    return LoadReport.of(Map.of(scrape.field(), value));
  }

  private void succeeded(LoadReport report) {
    if (lastProblem != null) {
      LOG.info("{}: scraping {} works again", name, scrape.url());
    }
    lastProblem = null;
    executor.execute(
        () -> {
          if (!stopped) {
            sink.accept(report);
          }
        });
  }

  private void failed(Throwable cause) {
    String problem =
        cause instanceof TimeoutException
            ? "no whole reply within " + scrape.timeout().toMillis() + " ms"
            : String.valueOf(cause.getMessage());
    if (!stopped && !problem.equals(lastProblem)) {
      LOG.warn("{}: cannot scrape {}: {}", name, scrape.url(), problem);
    }
    lastProblem = problem;
  }
}
