package io.catsteer.app.daemon;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Table;
import io.catsteer.app.daemon.scrape.Scraper;
import io.catsteer.app.daemon.scrape.Scraper.Result;
import io.catsteer.app.input.config.Scrape;
import io.catsteer.app.input.config.ServiceEntry;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.LoadReport;
import io.catsteer.control.ReportSource;
import io.catsteer.control.UnknownNameException;
import io.catsteer.control.bgp.BgpOrigination;
import io.catsteer.control.bgp.RunningAgent;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes reports from the API and from scrapers to the loop, or to the agent that passes them on. It
 * belongs to the control thread.
 */
public final class ReportSources {
  private static final Logger LOG = LoggerFactory.getLogger(ReportSources.class);
  private static final long LONGEST_SAVE_MS = 1000;

  private final ControlThread thread;
  private final ControlLoop loop;
  private final LazyVertx vertx;
  private final Agents agents;

  /** By service and instance. */
  private final Table<String, String, Scraper> ofInstances = HashBasedTable.create();

  /** By service and headend. */
  private final Table<String, String, Scraper> ofTraffic = HashBasedTable.create();

  /** By service, the nodes whose traffic is scraped but that are not headends. */
  private final SetMultimap<String, String> strayTraffic = HashMultimap.create();

  private CompletableFuture<?> saved = CompletableFuture.completedFuture(null);

  ReportSources(ControlThread thread, @Nullable BgpOrigination origination, LazyVertx vertx) {
    this.thread = thread;
    this.vertx = vertx;
    loop = thread.loop();
    agents = new Agents(thread, origination, vertx);
  }

  /** Has a keeper save each service or agent of which bad news has come or gone. */
  void onHealthChange(Function<String, CompletableFuture<?>> keeper) {
    Consumer<String> save = name -> saved = keeper.apply(name);
    loop.onHealthChange(save);
    agents.onHealthChange(save);
  }

  /** Completes once a crash would lose no bad news that has come, or the store has had its time. */
  public CompletableFuture<?> saved() {
    return saved.isDone()
        ? CompletableFuture.completedFuture(null)
        : saved
            .handle((done, failure) -> true)
            .completeOnTimeout(true, LONGEST_SAVE_MS, TimeUnit.MILLISECONDS);
  }

  Agents agents() {
    return agents;
  }

  /** Fails with an {@link UnknownNameException} if no report would be taken. */
  public void require(String service, String instance) {
    if (!agents.has(service, instance)) {
      loop.requireInstance(service, instance);
    }
  }

  /** Takes a report that came over HTTP. */
  public void report(String service, String instance, LoadReport report) {
    agents.tell(service, instance, agent -> agent.report(ReportSource.HTTP, report));
    if (isForLoop(service, instance)) {
      loop.report(service, instance, report);
    }
  }

  /** Forgets all that any source has said of an instance. */
  public void forget(String service, String instance) {
    agents.tell(service, instance, RunningAgent::forget);
    if (isForLoop(service, instance)) {
      loop.forget(service, instance);
    }
  }

  private boolean isForLoop(String service, String instance) {
    return !agents.has(service, instance) || loop.hasInstance(service, instance);
  }

  void setScrapes(ServiceEntry entry) {
    String service = entry.service().name();
    follow(
        ofInstances.row(service),
        entry.scrapes(),
        instance -> service + "/" + instance,
        (instance, result) -> scraped(service, instance, result));
    follow(
        ofTraffic.row(service),
        entry.traffic(),
        headend -> service + " at " + headend,
        (headend, result) -> scrapedTraffic(service, headend, result.report()));
  }

  void stopScrapes(String service) {
    strayTraffic.removeAll(service);
    for (Map<String, Scraper> running : List.of(ofInstances.row(service), ofTraffic.row(service))) {
      running.values().forEach(Scraper::stop);
      running.clear();
    }
  }

  private void follow(
      Map<String, Scraper> running,
      Map<String, Scrape> wanted,
      UnaryOperator<String> name,
      BiConsumer<String, Result> sink) {
    Map.copyOf(running)
        .forEach(
            (key, scraper) -> {
              if (!scraper.scrape().equals(wanted.get(key))) {
                scraper.stop();
                running.remove(key);
              }
            });
    wanted.forEach(
        (key, scrape) ->
            running.computeIfAbsent(
                key,
                absent ->
                    new Scraper(
                        vertx.get(),
                        name.apply(key),
                        scrape,
                        thread,
                        result -> sink.accept(key, result))));
  }

  private void scraped(String service, String instance, Result result) {
    loop.setScrapeError(service, instance, result.problem());
    LoadReport report = result.report();
    if (report != null) {
      agents.tell(service, instance, agent -> agent.report(ReportSource.SCRAPE, report));
      loop.report(service, instance, ReportSource.SCRAPE, report);
    }
  }

  /** A topology from BGP-LS may not have the headend yet. */
  private void scrapedTraffic(String service, String headend, @Nullable LoadReport report) {
    Double rate = report == null ? null : report.rate();
    if (rate != null) {
      try {
        loop.traffic(service, headend, rate);
        strayTraffic.remove(service, headend);
      } catch (UnknownNameException e) {
        if (strayTraffic.put(service, headend)) {
          LOG.warn("{}: scraped traffic is not used: {}", service, e.getMessage());
        }
      }
    }
  }
}
