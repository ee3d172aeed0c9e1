package io.catsteer.app.daemon;

import io.catsteer.app.daemon.scrape.Scraper;
import io.catsteer.app.input.config.AgentEntry;
import io.catsteer.app.input.config.Scrape;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.control.ControlThread;
import io.catsteer.control.Health;
import io.catsteer.control.HealthMemory;
import io.catsteer.control.LoadReport;
import io.catsteer.control.ReportSource;
import io.catsteer.control.ServiceMemory;
import io.catsteer.control.bgp.Agent;
import io.catsteer.control.bgp.BgpOrigination;
import io.catsteer.control.bgp.RunningAgent;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The agents that this daemon runs for instances beside it. It belongs to the control thread. */
final class Agents {
  private record Running(AgentEntry entry, RunningAgent agent, @Nullable Scraper scraper) {}

  private final ControlThread thread;
  private final @Nullable BgpOrigination origination;
  private final LazyVertx vertx;
  private final Map<String, Running> running = new HashMap<>();

  /** What the agents knew that a reload has stopped, until it has started their successors. */
  private final Map<String, ServiceMemory> stopped = new HashMap<>();

  private final Map<String, Future<?>> timers = new HashMap<>();
  private final Set<String> touched = new HashSet<>();
  private Consumer<String> onHealthChange = key -> {};

  Agents(ControlThread thread, @Nullable BgpOrigination origination, LazyVertx vertx) {
    this.thread = thread;
    this.origination = origination;
    this.vertx = vertx;
  }

  /** Returns the name under which an agent's memory is stored. No service's name has a tab. */
  private static String key(String service, String instance) {
    return service + '\t' + instance;
  }

  private static String key(AgentEntry entry) {
    return key(entry.agent().service(), entry.agent().instance());
  }

  /** Returns the keys of the agents that have had news since the last call. */
  List<String> takeTouched() {
    List<String> keys = List.copyOf(touched);
    touched.clear();
    return keys;
  }

  /** Tells an observer the key of each agent of which bad news has come or gone. */
  void onHealthChange(Consumer<String> observer) {
    onHealthChange = observer;
  }

  boolean has(String service, String instance) {
    return !running.isEmpty() && running.containsKey(key(service, instance));
  }

  /** Gives an instance's agent some news, if it has one. */
  void tell(String service, String instance, Consumer<RunningAgent> news) {
    tell(key(service, instance), news);
  }

  private void tell(String key, Consumer<RunningAgent> news) {
    Running one = running.get(key);
    if (one != null) {
      Health before = one.agent().verdict();
      news.accept(one.agent());
      touched.add(key);
      wakeAt(key, one.agent().nextEvent());
      if (before.differsGravely(one.agent().verdict())) {
        onHealthChange.accept(key);
      }
    }
  }

  private void wakeAt(String key, long time) {
    Future<?> old =
        time == Long.MAX_VALUE
            ? timers.remove(key)
            : timers.put(key, thread.executeAt(time, () -> tell(key, RunningAgent::update)));
    if (old != null) {
      old.cancel(false);
    }
  }

  @Nullable ServiceMemory memory(String key) {
    Running one = running.get(key);
    return one == null ? null : memory(one);
  }

  private static ServiceMemory memory(Running one) {
    return new ServiceMemory(
        Map.of(one.entry().agent().instance(), one.agent().memory()), Map.of(), Set.of(), Map.of());
  }

  void stopThoseNotIn(List<AgentEntry> wanted) {
    for (Running one : List.copyOf(running.values())) {
      if (!wanted.contains(one.entry())) {
        running.remove(key(one.entry()));
        wakeAt(key(one.entry()), Long.MAX_VALUE);
        Objects.requireNonNull(origination).withdraw(Nlri.of(one.entry().agent().prefix()));
        stopped.put(key(one.entry()), memory(one));
        if (one.scraper() != null) {
          one.scraper().stop();
        }
      }
    }
  }

  void start(List<AgentEntry> wanted, Map<String, ServiceMemory> stored) {
    for (AgentEntry entry : wanted) {
      String key = key(entry);
      if (origination != null && !running.containsKey(key)) {
        HealthMemory memory =
            stopped
                .getOrDefault(key, stored.getOrDefault(key, ServiceMemory.EMPTY))
                .health()
                .getOrDefault(entry.agent().instance(), HealthMemory.EMPTY);
        Scrape scrape = entry.scrape();
        running.put(
            key,
            new Running(
                entry,
                new RunningAgent(
                    entry.agent(),
                    scrape != null,
                    memory,
                    thread.loop()::now,
                    origination::announce),
                scrape == null ? null : scraper(entry.agent(), scrape)));
        tell(key, RunningAgent::update);
      }
    }
    stopped.clear();
  }

  private Scraper scraper(Agent agent, Scrape scrape) {
    return new Scraper(
        vertx.get(),
        agent.service() + "/" + agent.instance(),
        scrape,
        thread,
        result -> {
          LoadReport report = result.report();
          if (report != null) {
            tell(agent.service(), agent.instance(), one -> one.report(ReportSource.SCRAPE, report));
            if (thread.loop().hasInstance(agent.service(), agent.instance())) {
              thread.loop().report(agent.service(), agent.instance(), ReportSource.SCRAPE, report);
            }
          }
        });
  }
}
