package io.catsteer.app.daemon;

import io.catsteer.app.input.config.AgentEntry;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.input.config.ServiceEntry;
import io.catsteer.app.input.topology.LoadedTopology;
import io.catsteer.app.input.topology.Overrides;
import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.GracefulRestart;
import io.catsteer.bgp.Route;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.ServiceMemory;
import io.catsteer.control.bgp.BgpOrigination;
import io.catsteer.control.bgp.PolicyRoutes;
import io.catsteer.control.intent.ExplicitPolicy;
import io.catsteer.control.intent.Headends;
import io.catsteer.control.linkstate.LearntTopology;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.pce.Pce;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts a configuration, and later changes to it, into effect. It belongs to the control thread. */
public final class Controller {
  private static final Logger LOG = LoggerFactory.getLogger(Controller.class);

  private final ControlThread thread;
  private final ControlLoop loop;
  private final @Nullable BgpPart bgp;
  private final @Nullable BgpOrigination origination;
  private final @Nullable Pce pce;
  private final ReportSources reports;
  private final Histories histories;
  private final Map<String, ServiceEntry> services = new HashMap<>();
  private final Map<String, ExplicitPolicy> policies = new LinkedHashMap<>();
  private Map<Nlri, Route> fixedRoutes = new HashMap<>();
  private Headends headends = Headends.NONE;
  private volatile List<String> topologyNotes = List.of("no topology has come over BGP-LS yet");

  private volatile @Nullable LearntTopology learnt;
  private Overrides overrides = Overrides.NONE;

  Controller(
      ControlThread thread,
      @Nullable BgpPart bgp,
      @Nullable BgpOrigination origination,
      @Nullable Pce pce,
      LazyVertx vertx) {
    this.pce = pce;
    this.thread = thread;
    this.loop = thread.loop();
    this.bgp = bgp;
    this.origination = origination;
    reports = new ReportSources(thread, origination, vertx);
    histories = new Histories(thread);
  }

  public Histories histories() {
    return histories;
  }

  public ReportSources reports() {
    return reports;
  }

  /** Returns what was guessed or left out of the topology. Any thread may ask. */
  public List<String> topologyNotes() {
    return topologyNotes;
  }

  /**
   * Returns the topology that a configuration would have, or null for the one in effect. Any thread
   * may ask.
   */
  @Nullable Topology topologyUnder(Configuration config) {
    LearntTopology last = learnt;
    return last == null
        ? config.topology().fixed()
        : config.topology().overrides().applyTo(last.topology()).topology();
  }

  /** Returns the explicit policies, with their headends as the topology has them now. */
  public List<ExplicitPolicy> policies() {
    return policies.values().stream().map(policy -> policy.in(loop.topology())).toList();
  }

  /** Whatever goes is removed before anything comes, since a route may pass from one to another. */
  void apply(Configuration config, Map<String, ServiceMemory> memories) {
    if (pce != null && config.pcep() != null) {
      pce.reconfigure(config.pcep());
    }
    Map<String, ServiceEntry> wanted = config.services().entries();
    List.copyOf(services.keySet()).stream()
        .filter(name -> !wanted.containsKey(name))
        .forEach(this::removeService);
    List<AgentEntry> agents = config.agents();
    reports.agents().stopThoseNotIn(agents);
    headends = config.headends();
    Topology fixed = config.topology().fixed();
    overrides = config.topology().overrides();
    setTopology(fixed != null ? fixed : overridden());
    loop.expect(wanted.values().stream().map(ServiceEntry::service));
    wanted.forEach(
        (name, entry) -> define(entry, memories.getOrDefault(name, ServiceMemory.EMPTY)));
    policies.clear();
    policies.putAll(config.policies().entries());
    replaceFixedRoutes(FixedRoutes.of(config, loop.topology(), loop.headends()));
    reports.agents().start(agents, memories);
    reviewMetadata();
    if (fixed != null) {
      topologyNotes = config.topology().notes();
      initialRoutesAreIn();
    } else if (bgp != null) {
      awaitTopology(bgp.speaker());
    }
  }

  /**
   * A restarting router sends its topology only after our End-of-RIB (RFC 4724 §4.1), so that goes
   * at once, except where it would make peers drop the paths that they have kept for us. There it
   * waits for the topology, but no longer than the restart time.
   */
  private void awaitTopology(BgpSpeaker speaker) {
    Set<Family> others =
        EnumSet.complementOf(EnumSet.of(Family.IPV4_SRPOLICY, Family.IPV6_SRPOLICY));
    thread.afterNextRun(() -> speaker.initialRoutesAnnounced(others));
    GracefulRestart restart = speaker.config().gracefulRestart();
    boolean needed =
        !services.isEmpty()
            || policies.values().stream().anyMatch(policy -> !policy.awaited().isEmpty());
    long patience = restart != null && needed ? restart.restartTime().toMillis() : 0;
    thread.executeAt(
        loop.now() + patience, () -> thread.afterNextRun(speaker::initialRoutesAnnounced));
  }

  void learn(LearntTopology learnt) {
    LOG.info("topology from BGP-LS: {}", learnt.topology());
    this.learnt = learnt;
    setTopology(overridden());
    for (ExplicitPolicy policy : policies.values()) {
      if (!policy.awaited().isEmpty()) {
        Route old = fixedRoutes.get(Nlri.of(policy.nlri()));
        Route route = policyRoute(policy);
        if (!Objects.equals(old, route)) {
          replace(old, route);
        }
      }
    }
    for (ServiceEntry entry : services.values()) {
      Route route = serviceRoute(entry);
      if (route != null && !route.equals(fixedRoutes.get(route.nlri()))) {
        replace(null, route);
      }
    }
    reviewMetadata();
    initialRoutesAreIn();
  }

  /** Returns the feed's topology as the configuration would have it, and takes up its notes. */
  private Topology overridden() {
    LearntTopology last = learnt;
    if (last == null) {
      return Topology.EMPTY;
    }
    LoadedTopology edited = overrides.applyTo(last.topology());
    List<String> notes = Stream.concat(last.notes().stream(), edited.notes().stream()).toList();
    notes.stream()
        .filter(note -> !topologyNotes.contains(note))
        .forEach(note -> LOG.warn("BGP-LS: {}", note));
    topologyNotes = notes;
    return edited.topology();
  }

  private void setTopology(Topology topology) {
    loop.setNetwork(topology, headends);
    if (bgp != null) {
      bgp.speaker()
          .setHeadends(loop.headends().stream().map(Node::routerId).collect(Collectors.toSet()));
    }
  }

  /** End-of-RIB tells a restarting peer to drop what we have not sent, so it waits for the loop. */
  private void initialRoutesAreIn() {
    if (pce != null) {
      pce.inputsAreIn();
    }
    BgpPart running = bgp;
    if (running != null) {
      thread.afterNextRun(running.speaker()::initialRoutesAnnounced);
    }
  }

  void putService(ServiceEntry entry) {
    ServiceEntry old = define(entry, ServiceMemory.EMPTY);
    replace(old == null ? null : old.route(), serviceRoute(entry));
    reviewMetadata();
  }

  private @Nullable Route serviceRoute(ServiceEntry entry) {
    return FixedRoutes.serviceRoute(entry, loop.topology(), loop.headends());
  }

  private @Nullable ServiceEntry define(ServiceEntry entry, ServiceMemory memory) {
    loop.putService(entry.service(), memory);
    reports.setScrapes(entry);
    return services.put(entry.service().name(), entry);
  }

  void removeService(String name) {
    ServiceEntry old = services.remove(name);
    if (old != null) {
      loop.removeService(name);
      reports.stopScrapes(name);
      replace(old.route(), null);
      reviewMetadata();
    }
  }

  void putPolicy(ExplicitPolicy policy) {
    ExplicitPolicy old = policies.put(policy.name(), policy);
    replace(policyRoute(old), policyRoute(policy));
  }

  void removePolicy(String name) {
    replace(policyRoute(policies.remove(name)), null);
  }

  private @Nullable Route policyRoute(@Nullable ExplicitPolicy policy) {
    return policy == null ? null : PolicyRoutes.of(policy.in(loop.topology()));
  }

  private void replaceFixedRoutes(List<Route> wanted) {
    Map<Nlri, Route> before = fixedRoutes;
    fixedRoutes = new HashMap<>();
    for (Route route : wanted) {
      if (route.equals(before.remove(route.nlri()))) {
        fixedRoutes.put(route.nlri(), route);
      } else {
        replace(null, route);
      }
    }
    before.values().forEach(route -> replace(route, null));
  }

  private void replace(@Nullable Route old, @Nullable Route route) {
    if (origination == null) {
      return;
    }
    if (old != null) {
      fixedRoutes.remove(old.nlri());
      origination.withdraw(old.nlri());
    }
    if (route != null) {
      fixedRoutes.put(route.nlri(), route);
      origination.announce(route);
    }
  }

  /** Has the routes of egress routers and agents read again. */
  public void reviewMetadata() {
    if (bgp != null) {
      bgp.metadata().review();
    }
  }
}
