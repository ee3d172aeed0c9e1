package io.catsteer.app.daemon;

import io.catsteer.control.ReportSource;
import io.catsteer.app.daemon.scrape.Scraper;
import io.catsteer.app.input.config.AgentEntry;
import io.catsteer.app.input.config.Scrape;
import io.catsteer.control.ControlThread;
import io.catsteer.control.LoadReport;
import io.catsteer.control.bgp.BgpOrigination;
import io.catsteer.control.bgp.RunningAgent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes reports from the API and from scrapers to the loop, or to the agent that passes them on. It
 * belongs to the control thread.
 */
public final class ReportSources {
  private record Key(String service, String instance) {}

  private record Running(AgentEntry entry, RunningAgent agent, @Nullable Scraper scraper) {}

  private final ControlThread thread;
  private final @Nullable BgpOrigination origination;
  private final LazyVertx vertx;
  private final Map<Key, Running> agents = new HashMap<>();

  /** Agents that a reload has stopped, until it has started those that replace them. */
  private final Map<Key, RunningAgent> stopped = new HashMap<>();

  private final Map<String, Map<String, Scraper>> scrapers = new HashMap<>();

  ReportSources(ControlThread thread, @Nullable BgpOrigination origination, LazyVertx vertx) {
    this.thread = thread;
    this.origination = origination;
    this.vertx = vertx;
  }

  /** Fails with an {@link io.catsteer.control.UnknownNameException} if no report would be taken. */
  public void require(String service, String instance) {
    if (!agents.containsKey(new Key(service, instance))) {
      thread.loop().requireInstance(service, instance);
    }
  }

  /** Takes a report that came over HTTP. */
public void report(String service, String instance, LoadReport report) { report(service, instance, ReportSource.HTTP, report); }

private void report(String service, String instance, ReportSource source, LoadReport report) {
    Running running = agents.isEmpty() ? null : agents.get(new Key(service, instance));
    if (running != null) {
      running.agent().report(report);
    }
    if (running == null || thread.loop().hasInstance(service, instance)) {
      thread.loop().report(service, instance, source, report);
    }
  }

  void setScrapes(String service, Map<String, Scrape> wanted) {
    Map<String, Scraper> running = scrapers.computeIfAbsent(service, name -> new HashMap<>());
    for (String instance : List.copyOf(running.keySet())) {
      Scraper scraper = running.get(instance);
      if (scraper != null && !scraper.scrape().equals(wanted.get(instance))) {
        scraper.stop();
        running.remove(instance);
      }
    }
    wanted.forEach(
        (instance, scrape) ->
            running.computeIfAbsent(instance, i -> scraper(new Key(service, i), scrape)));
    if (running.isEmpty()) {
      scrapers.remove(service);
    }
  }

  void stopAgentsNotIn(List<AgentEntry> wanted) {
    for (Running running : List.copyOf(agents.values())) {
      if (!wanted.contains(running.entry())) {
        agents.remove(key(running.entry()));
        running.agent().stop();
        stopped.put(key(running.entry()), running.agent());
        if (running.scraper() != null) {
          running.scraper().stop();
        }
      }
    }
  }

  void startAgents(List<AgentEntry> wanted) {
    for (AgentEntry entry : wanted) {
      if (origination != null && !agents.containsKey(key(entry))) {
        Scraper scraper = entry.scrape() == null ? null : scraper(key(entry), entry.scrape());
        RunningAgent agent =
            new RunningAgent(entry.agent(), thread, origination, stopped.get(key(entry)));
        agents.put(key(entry), new Running(entry, agent, scraper));
      }
    }
    stopped.clear();
  }

  private Scraper scraper(Key key, Scrape scrape) {
    String name = key.service() + "/" + key.instance();
    return new Scraper(
        vertx.get(), name, scrape, thread, report -> report(key.service(), key.instance(), ReportSource.SCRAPE, report));
  }

  private static Key key(AgentEntry entry) {
    return new Key(entry.agent().service(), entry.agent().instance());
  }
}
