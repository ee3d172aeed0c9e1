package io.catsteer.bgp.headend;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.MoreExecutors;
import io.catsteer.bgp.BgpListener;
import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.RouteChange;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.bgp.message.AttributeType;
import io.catsteer.bgp.message.Communities;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.wire.SrPolicyFormatException;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * The policy table of the speaker whose listener it is. Any thread may query it.
 *
 * <p>On the event loop it only reads Route Targets, so the routes that a reflector holds for other
 * headends are never decoded or copied. The rest is done on the executor.
 */
public final class Headend implements BgpListener {
  private final IpAddress routerId;
  private final TunnelAttributeCodec codec;

  private final Executor executor;
  private final Consumer<List<Policy>> listener;

  /** The routes that name this headend. Only the event loop touches it. */
  private final Set<Nlri> ours = new HashSet<>();

  /** The latest word on each route, so that a slow executor means no growing queue. */
  private final Map<Nlri, Optional<HeldRoute>> pending = new LinkedHashMap<>();

  private final PolicyTable table = new PolicyTable();
  private final AtomicBoolean mustResolve = new AtomicBoolean();
  private volatile PathRules rules;

  /**
   * Makes a headend to pass to {@link io.catsteer.bgp.BgpSpeaker#start}.
   *
   * @param ignoreUnknownSubTlvs whether to use paths that have them (RFC 9830 §4.2.2)
   * @param executor runs the selection and the listener, one task at a time
   * @param listener gets the policies that have changed; one that is gone has no candidates
   */
  public Headend(
      SpeakerConfig speaker,
      boolean ignoreUnknownSubTlvs,
      Executor executor,
      Consumer<List<Policy>> listener) {
    this.routerId = speaker.routerId();
    this.codec = new TunnelAttributeCodec(speaker.codePoints());
    this.rules = new PathRules(speaker.codePoints(), ignoreUnknownSubTlvs, Resolver.ANY);
    this.executor = MoreExecutors.newSequentialExecutor(executor);
    this.listener = listener;
  }

  /** Has a forwarding plane judge every segment list, those that are here already included. */
  public void resolveWith(Resolver resolver) {
    PathRules before = rules;
    rules = new PathRules(before.codePoints(), before.ignoreUnknownSubTlvs(), resolver);
    resolveAgain();
  }

  /** Asks the resolver about every list again, since its answers may have changed. */
  public void resolveAgain() {
    if (!mustResolve.getAndSet(true)) {
      executor.execute(this::judgeAgain);
    }
  }

  /** Returns every policy, by color and then endpoint. */
  public List<Policy> policies() {
    List<Policy> all;
    synchronized (table) {
      all = table.all();
    }
    return all.stream().sorted(comparing(Policy::key)).toList();
  }

  public Optional<Policy> policy(PolicyKey key) {
    synchronized (table) {
      return Optional.of(table.get(key)).filter(policy -> !policy.candidates().isEmpty());
    }
  }

  /** Returns the policies whose active path has this CS-ID, in this width. */
  public List<Policy> serving(CatsId csId) {
    synchronized (table) {
      return table.serving(csId);
    }
  }

  /** Says why an SR Policy route stays out of the table, if its Route Targets are the cause. */
  public Optional<String> whyNotForUs(HeldRoute route) {
    if (isForUs(route)) {
      return Optional.empty();
    }
    List<IpAddress> targets = route.attributes().communities().routeTargets();
    return Optional.of(
        "no Route Target names this headend, %s; %s"
            .formatted(
                routerId,
                targets.isEmpty() ? "only one in IPv4 format can" : "the route is for " + targets));
  }

  @Override
  public void routesChanged(List<RouteChange> changes) {
    boolean schedule;
    synchronized (pending) {
      boolean idle = pending.isEmpty();
      for (RouteChange change : changes) {
        Nlri nlri = change.nlri();
        HeldRoute best = change.best();
        if (best != null && nlri.family().isSrPolicy() && isForUs(best)) {
          ours.add(nlri);
          pending.put(nlri, Optional.of(best));
        } else if (ours.remove(nlri)) {
          pending.put(nlri, Optional.empty());
        }
      }
      schedule = idle && !pending.isEmpty();
    }
    if (schedule) {
      executor.execute(this::applyPending);
    }
  }

  @Override
  public void stalenessChanged(List<RouteChange> changes) {
    routesChanged(changes);
  }

  /** A Route Target that names no headend bars the route even beside NO_ADVERTISE. */
  private boolean isForUs(HeldRoute route) {
    Communities communities = route.attributes().communities();
    return communities.targets(routerId)
        && (!communities.routeTargets().isEmpty() || !communities.hasForeignRouteTarget());
  }

  private void applyPending() {
    Map<Nlri, Optional<HeldRoute>> routes;
    synchronized (pending) {
      routes = new LinkedHashMap<>(pending);
      pending.clear();
    }
    List<Candidate> judged =
        routes.values().stream().flatMap(Optional::stream).map(this::judge).toList();
    apply(routes.keySet(), judged);
  }

  private void judgeAgain() {
    mustResolve.set(false);
    List<Candidate> paths;
    synchronized (table) {
      paths = table.paths();
    }
    List<Candidate> changed = new ArrayList<>();
    for (Candidate old : paths) {
      Candidate path = rules.judge(old.nlri(), old.originator(), old.path()).withStale(old.stale());
      if (!path.equals(old)) {
        changed.add(path);
      }
    }
    apply(Set.of(), changed);
  }

  private void apply(Set<Nlri> gone, List<Candidate> judged) {
    List<Policy> changed;
    synchronized (table) {
      gone.forEach(nlri -> table.remove(nlri.srPolicy()));
      judged.forEach(table::put);
      changed = table.settle();
    }
    if (!changed.isEmpty()) {
      listener.accept(changed);
    }
  }

  private Candidate judge(HeldRoute route) {
    // RFC 9830 §2.1 puts a Route Origin community before ORIGINATOR_ID and the peer.
    IpAddress origin = route.attributes().communities().routeOrigin();
    Originator originator =
        new Originator(route.originAs(), origin != null ? origin : route.originator());
    byte[] tunnel = requireNonNull(route.attributes().bytes(AttributeType.TUNNEL_ENCAPSULATION));
    try {
      return rules
          .judge(route.nlri().srPolicy(), originator, codec.decode(tunnel))
          .withStale(route.isStale());
    } catch (SrPolicyFormatException e) {
      throw new IllegalStateException("the speaker has other code points than its headend", e);
    }
  }
}
