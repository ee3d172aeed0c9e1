package io.catsteer.control;

import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Service;
import io.catsteer.path.LostLinks;
import io.catsteer.path.Node;
import io.catsteer.path.PathEngine;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the topology, the services and their load, and decides where each headend sends each
 * service. Inputs only take note; {@link #run} then decides what they touched. Not thread-safe.
 */
public final class ControlLoop {
  private static final Logger LOG = LoggerFactory.getLogger(ControlLoop.class);
  private static final String NEW_TOPOLOGY = "the topology changed";

  private final LongSupplier clock;
  private final DecisionListener listener;
  private final Journal journal = new Journal();
  private final Map<String, ServiceState> services = new LinkedHashMap<>();
  private final Map<String, Lingering> lingering = new HashMap<>();
  private final NavigableSet<ServiceState> agenda =
      new TreeSet<>(
          Comparator.<ServiceState>comparingLong(state -> state.wakeAt)
              .thenComparing(state -> state.service.name()));
  private final Set<String> touched = new HashSet<>();
  private final Map<IpAddress, Map<DataPlane, Integer>> depths = new HashMap<>();
  private Consumer<String> onRun = service -> {};
  private Consumer<String> onHealthChange = service -> {};
  private boolean depthsChanged;

  /** The links that the network has just lost, while the services wait for their new paths. */
  private @Nullable LostLinks outage;

  private long revision;
  private Headends headends = Headends.NONE;
  private Network network = new Network(new PathEngine(Topology.EMPTY), headends, depths);

  public ControlLoop(LongSupplier clock, DecisionListener listener) {
    this.clock = clock;
    this.listener = listener;
  }

  /** Tells an observer the name of each service that the loop has just looked at. */
  public void onRun(Consumer<String> observer) {
    onRun = onRun.andThen(observer);
  }

  /** Tells an observer the name of each service of which bad news has come or gone. */
  public void onHealthChange(Consumer<String> observer) {
    onHealthChange = observer;
  }

  public void setNetwork(Topology topology, Headends newHeadends) {
    PathEngine engine = network.engine().update(topology);
    if (engine == network.engine() && newHeadends.equals(headends)) {
      return;
    }
    String cause = engine == network.engine() ? "the headends changed" : NEW_TOPOLOGY;
    headends = newHeadends;
    replaceNetwork(engine, cause);
  }

  /** Says how many SIDs the headend with this PCC takes in each data plane. */
  public void limitDepths(IpAddress pcc, Map<DataPlane, Integer> limits) {
    depthsChanged |= !limits.equals(depths.put(pcc, Map.copyOf(limits)));
  }

  /** Returns what {@link #limitDepths} has been told, by PCC. */
  public Map<IpAddress, Map<DataPlane, Integer>> depths() {
    return Map.copyOf(depths);
  }

  private void replaceNetwork(PathEngine engine, String cause) {
    List<String> oldNotes = network.notes();
    // After a second change before the run, the first's outage tells too little to be of use.
    outage = outage == null ? LostLinks.between(topology(), engine.topology()).orElse(null) : null;
    Network earlier = network;
    network = new Network(engine, headends, depths);
    network.succeed(earlier);
    depthsChanged = false;
    revision++;
    network.notes().stream().filter(note -> !oldNotes.contains(note)).forEach(LOG::warn);
    if (outage == null) {
      placeServices(cause);
    }
  }

  private void placeServices(String cause) {
    outage = null;
    network.prepare(services.values().stream().map(state -> state.service));
    for (ServiceState state : services.values()) {
      state.place(network, cause);
      schedule(state);
    }
  }

  /** Finds the paths of services that are about to be put, which is quicker for many at once. */
  public void expect(Stream<Service> coming) {
    if (outage == null) {
      network.prepare(coming);
    }
  }

  /**
   * Adds or redefines a service. Instances that keep their names keep their reports and drains.
   *
   * @param memory what was known of the service before a restart; it counts only for a new one
   */
  public void putService(Service service, ServiceMemory memory) {
    ServiceState old = services.get(service.name());
    if (old != null && old.service.equals(service)) {
      return;
    }
    ServiceMemory kept = old == null ? memory : memory(service.name()).edited(old.service, service);
    Lingering output = new Lingering(service, kept, listener, clock);
    ServiceState state = new ServiceState(service, kept, output, journal, now());
    output.follow(state.instances);
    state.place(network, "the service was added");
    if (old != null) {
      retire(old);
      state.reconsider("the service was edited");
    }
    services.put(service.name(), state);
    lingering.put(service.name(), output);
    revision++;
    schedule(state);
  }

  public void removeService(String name) {
    retire(state(name));
    services.remove(name);
    lingering.remove(name);
    touched.remove(name);
    revision++;
  }

  private void retire(ServiceState state) {
    agenda.remove(state);
    state.policies.decisions().forEach(lingering(state)::revoked);
  }

  /** Has the next run decide for a further ingress, until the service is removed or edited. */
  public void attach(String service, DelegatedIngress delegated) {
    ServiceState state = state(service);
    state.attach(delegated, network);
    schedule(state);
  }

  public boolean isAttached(String service, DelegatedIngress delegated) {
    ServiceState state = services.get(service);
    return state != null && state.policies.isAttached(delegated);
  }

  public void detach(String service, DelegatedIngress delegated) {
    if (isAttached(service, delegated)) {
      state(service).policies.detach(delegated);
    }
  }

  /** Returns what such an ingress would be told now, and changes nothing. Its node must exist. */
  public Decision preview(String service, DelegatedIngress delegated) {
    return state(service).preview(delegated, network, now());
  }

  /** Takes a report that came over HTTP. */
  public void report(String service, String instance, LoadReport report) {
    report(service, instance, ReportSource.HTTP, report);
  }

  /** Takes a report that expires unless it is repeated. */
  public void report(String service, String instance, ReportSource source, LoadReport report) {
    hear(service, instance, source, HealthEvent.of(report), report);
  }

  /** Takes what a source has to say of an instance, and the report that came with it, if any. */
  public void hear(
      String service,
      String instance,
      ReportSource source,
      HealthEvent event,
      @Nullable LoadReport report) {
    ServiceState state = state(service);
    int index = indexOf(state, instance);
    long now = now();
    Health before = state.instances.get(index).health.of(source).health();
    boolean measured =
        report != null && (!report.figures().isEmpty() || source == ReportSource.BGP);
    state
        .instances
        .change(index, health -> health.take(source, event, report, now), measured, now)
        .forEach(state::follow);
    if (state.dueAt() > now) {
      journal.damped();
    }
    schedule(state);
    if (before.differsGravely(state.instances.get(index).health.of(source).health())) {
      onHealthChange.accept(service);
    }
  }

  public SourceState heard(String service, String instance, ReportSource source) {
    ServiceState state = state(service);
    return state.instances.get(indexOf(state, instance)).health.of(source);
  }

  /** Forgets all that any source has said of an instance. */
  public void forget(String service, String instance) {
    ServiceState state = state(service);
    long now = now();
    state
        .instances
        .change(indexOf(state, instance), health -> health.forget(now), false, now)
        .forEach(state::follow);
    schedule(state);
    onHealthChange.accept(service);
  }

  /** Notes, only to be shown, why an instance's last scrape failed; null if it did not. */
  public void setScrapeError(String service, String instance, @Nullable String error) {
    ServiceState state = state(service);
    state.instances.get(indexOf(state, instance)).scrapeError = error;
  }

  /** Takes the traffic that enters at a headend, in any one unit for the whole service. */
  public void traffic(String service, String headend, double rate) {
    ServiceState state = state(service);
    state.traffic(requireHeadend(service, headend), rate, now());
    schedule(state);
  }

  /** Fails with an {@link UnknownNameException} unless the service is steered at this node. */
  public Node requireHeadend(String service, String name) {
    List<PolicyState> policies = state(service).policies.all();
    return topology()
        .node(name)
        .filter(
            node ->
                policies.stream().anyMatch(each -> each.placed().node().name().equals(node.name())))
        .orElseThrow(() -> new UnknownNameException("unknown headend '" + name + "'"));
  }

  /** Starts to move an instance's weight to zero in steps, or puts it back in service. */
  public void drain(String service, String instance, boolean drain) {
    ServiceState state = state(service);
    state.drain(indexOf(state, instance), drain, now());
    schedule(state);
  }

  /** Does all that is due, and returns when to run again: {@link Long#MAX_VALUE} for never. */
  public long run() {
    return run(Integer.MAX_VALUE);
  }

  /** Does all that is urgent, but of the rest only so much, and may return a time that is past. */
  long run(int mostDamped) {
    if (depthsChanged) {
      replaceNetwork(network.engine(), "a PCC announced its MSD");
    }
    if (outage != null) {
      repair(outage);
    }
    long now = now();
    int damped = 0;
    while (!agenda.isEmpty() && agenda.first().wakeAt <= now && damped < mostDamped) {
      ServiceState state = agenda.first();
      damped += state.wakeAt == ServiceState.AT_ONCE ? 0 : 1;
      agenda.remove(state);
      state.wakeAt = InstanceState.NEVER;
      state.run(now);
      lingering(state).review(state.policies);
      onRun.accept(state.service.name());
      schedule(state);
    }
    listener.settled();
    return nextRun();
  }

  /** Sends new paths for the traffic that lost links carried, before it looks at any other. */
  private void repair(LostLinks lost) {
    for (ServiceState state : services.values()) {
      state.repair(lost, network, NEW_TOPOLOGY, now());
    }
    listener.flush();
    placeServices(NEW_TOPOLOGY);
  }

  long nextRun() {
    return agenda.isEmpty() ? InstanceState.NEVER : agenda.first().wakeAt;
  }

  /** A wake-up is only ever moved earlier: one that comes too early costs a look, no more. */
  private void schedule(ServiceState state) {
    touched.add(state.service.name());
    long due = Math.min(state.dueAt(), lingering(state).dueAt());
    if (due < state.wakeAt) {
      agenda.remove(state);
      state.wakeAt = due;
      agenda.add(state);
    }
  }

  public long now() {
    return clock.getAsLong();
  }

  /** Returns a number that changes whenever the network or a service's definition does. */
  public long revision() {
    return revision;
  }

  /** Returns the engine whose work the services share. */
  public PathEngine engine() {
    return network.engine();
  }

  public Topology topology() {
    return network.topology();
  }

  /** Returns the nodes that are headends now. */
  public List<Node> headends() {
    return network.headends().stream().map(Network.Placed::node).toList();
  }

  public Journal journal() {
    return journal;
  }

  public Collection<String> serviceNames() {
    return services.keySet();
  }

  public Service service(String name) {
    return state(name).service;
  }

  public boolean hasInstance(String service, String instance) {
    ServiceState state = services.get(service);
    return state != null && state.service.indexOf(instance) >= 0;
  }

  /** Fails with an {@link UnknownNameException} unless the service has this instance. */
  public void requireInstance(String service, String instance) {
    indexOf(state(service), instance);
  }

  /** Returns a service's decisions in force, in the order of the headends. */
  public Stream<Decision> decisions(String service) {
    ServiceState state = state(service);
    return state.policies.decisions().map(lingering(state)::added);
  }

  /** Returns the smoothed traffic of each headend that has told it lately. */
  public Map<Node, Double> traffic(String service) {
    Map<Node, Double> rates = new LinkedHashMap<>();
    for (PolicyState policy : state(service).policies.all()) {
      double rate = policy.ingress.traffic(now());
      if (!Double.isNaN(rate)) {
        rates.put(policy.placed().node(), rate);
      }
    }
    return rates;
  }

  public Coverage coverage(String service) {
    return Coverage.of(state(service), network);
  }

  public List<InstanceStatus> instances(String service) {
    return InstanceStatus.of(state(service));
  }

  public Explanation explain(String service, String headend) {
    return Explainer.explain(state(service), network, headend, now());
  }

  public ServiceMemory memory(String service) {
    ServiceState state = state(service);
    return state.memory().withLingering(lingering(state).memory());
  }

  /** Returns the services whose memory may have changed since the last call. */
  public List<String> takeTouched() {
    List<String> names = List.copyOf(touched);
    touched.clear();
    return names;
  }

  private ServiceState state(String service) {
    ServiceState state = services.get(service);
    if (state == null) {
      throw new UnknownNameException("unknown service '" + service + "'");
    }
    return state;
  }

  private Lingering lingering(ServiceState state) {
    return Objects.requireNonNull(lingering.get(state.service.name()));
  }

  private static int indexOf(ServiceState state, String instance) {
    int index = state.service.indexOf(instance);
    if (index < 0) {
      throw new UnknownNameException(
          "unknown instance '" + instance + "' of service '" + state.service.name() + "'");
    }
    return index;
  }
}
