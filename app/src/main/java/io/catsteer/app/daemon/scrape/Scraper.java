package io.catsteer.app.daemon.scrape;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import com.google.common.base.Throwables;
import io.catsteer.app.input.Printable;
import io.catsteer.app.input.config.Scrape;
import io.catsteer.control.LoadReport;
import io.catsteer.control.ReportField;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.PemTrustOptions;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Scrapes one endpoint until it is stopped. A scrape that fails reports nothing, so the last report
 * expires: a broken exporter says nothing of the service.
 */
public final class Scraper {
  /**
   * What one scrape gave. A reply in which only some figures are sound gives both.
   *
   * @param problem in words that hold no secret
   */
  public record Result(@Nullable LoadReport report, @Nullable String problem) {}

  private static final Logger LOG = LoggerFactory.getLogger(Scraper.class);
  private static final int LONGEST_PROBLEM = 200;

  private final Vertx vertx;
  private final String name;
  private final Scrape scrape;
  private final Executor executor;
  private final Consumer<Result> sink;
  private final HttpClient client;
  private final List<FigureReader> readers = new ArrayList<>();
  private volatile boolean stopped;
  private @Nullable String lastProblem;

  /** The sink runs on the executor, and never after a {@link #stop} that ran there. */
  public Scraper(
      Vertx vertx, String name, Scrape scrape, Executor executor, Consumer<Result> sink) {
    this.vertx = vertx;
    this.name = name;
    this.scrape = scrape;
    this.executor = executor;
    this.sink = sink;
    scrape.figures().forEach((field, query) -> readers.add(new FigureReader(field, query)));
    HttpClientOptions options = new HttpClientOptions().setDecompressionSupported(true);
    if (scrape.ca() != null) {
      options.setTrustOptions(new PemTrustOptions().addCertValue(Buffer.buffer(scrape.ca())));
    }
    client = vertx.createHttpClient(options);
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
    RequestOptions options =
        new RequestOptions()
            .setAbsoluteURI(scrape.url().toString())
            .setConnectTimeout(timeout)
            .putHeader("Accept", "text/plain;version=0.0.4");
    if (scrape.token() != null) {
      options.putHeader("Authorization", "Bearer " + scrape.token());
    }
    Future<HttpClientRequest> request;
    try {
      request = client.request(options);
    } catch (IllegalStateException clientClosed) {
      // Another thread has just stopped this scraper, or the daemon.
      return;
    }
    request
        .compose(open -> open.send().compose(this::body))
        .timeout(timeout, TimeUnit.MILLISECONDS)
        .onFailure(e -> request.onSuccess(open -> open.connection().close()))
        .map(body -> read(new Exposition(body.toString())))
        .otherwise(cause -> new Result(null, problem(cause)))
        .onSuccess(this::deliver)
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

  private Result read(Exposition reply) {
    double seconds = System.nanoTime() / 1e9;
    Map<ReportField, Double> figures = new EnumMap<>(ReportField.class);
    List<String> problems = new ArrayList<>();
    for (FigureReader reader : readers) {
      try {
        reader.read(reply, seconds).ifPresent(value -> figures.put(reader.field(), value));
      } catch (IllegalArgumentException e) {
        problems.add(e.getMessage());
      }
    }
    return new Result(
        figures.isEmpty() && !problems.isEmpty() ? null : LoadReport.of(figures),
        Strings.emptyToNull(String.join("; ", problems)));
  }

  /** A library's message may quote the request, or a server's echo of it. */
  private String problem(Throwable cause) {
    if (cause instanceof TimeoutException) {
      return "no whole reply within " + scrape.timeout().toMillis() + " ms";
    }
    String text = String.valueOf(cause.getMessage());
    if (cause instanceof SSLException) {
      text = "TLS: " + Throwables.getRootCause(cause).getMessage();
    }
    for (String secret : new String[] {scrape.url().getRawQuery(), scrape.token()}) {
      text =
          Strings.isNullOrEmpty(secret)
              ? text
              : text.replaceAll("(?i)" + Pattern.quote(secret), "...");
    }
    return Printable.of(Ascii.truncate(text, LONGEST_PROBLEM, "..."));
  }

  private void deliver(Result result) {
    if (!stopped && !Objects.equals(result.problem(), lastProblem)) {
      if (result.problem() == null) {
        LOG.info("{}: scraping {} works again", name, scrape);
      } else {
        LOG.warn("{}: cannot scrape {}: {}", name, scrape, result.problem());
      }
    }
    lastProblem = result.problem();
    executor.execute(
        () -> {
          if (!stopped) {
            sink.accept(result);
          }
        });
  }
}
