package io.catsteer.forwarder;

import static java.util.stream.Collectors.toSet;

import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.RouteChange;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.bgp.headend.Policy;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.transport.ThrottledLog;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The work of the forwarder's thread: resolves lists, installs policies, and repairs damage. */
final class Reconciler {
  private static final Logger LOG = LoggerFactory.getLogger(Reconciler.class);

  private final ForwarderSettings settings;
  private final Headend headend;
  private final RouteTables tables;
  private final NftTable nft;
  private final Underlay underlay;
  private final Installer installer;
  private final ForwarderCounters counters;
  private final ThrottledLog warnings = new ThrottledLog(LOG);
  private final Map<PolicyKey, Policy> policies = new HashMap<>();

  /** Those that are new, or that hold a list of whose fault the headend has yet to hear. */
  private final Map<PolicyKey, Policy> unresolved = new HashMap<>();

  private volatile ForwarderState state;
  private volatile @Nullable String error;
  private long unpinned;

  Reconciler(ForwarderSettings settings, Headend headend, Programs programs) {
    this.settings = settings;
    this.headend = headend;
    RulesetReader reader = new RulesetReader(programs);
    tables = new RouteTables(settings, programs);
    nft = new NftTable(settings, programs);
    underlay = new Underlay(settings, programs, tables);
    installer = new Installer(settings, tables, nft);
    counters = new ForwarderCounters(reader, installer.placements(), settings.dryRun());
    tables.adopt();
    nft.load();
    state = nft.policies().isEmpty() ? ForwarderState.REWRITING : ForwarderState.ADOPTING;
    if (state == ForwarderState.ADOPTING) {
      LOG.info(
          "the kernel holds policies of a former run, which stay until the peers have sent theirs");
    }
    if (!settings.dryRun()) {
      warnOfTheKernel(reader.pinsSize());
    }
    unpinned = counters.unpinnedPackets();
    headend.resolveWith(underlay);
  }

  ForwarderState state() {
    return state;
  }

  Optional<String> error() {
    return Optional.ofNullable(error);
  }

  ForwarderCounters counters() {
    return counters;
  }

  void put(Policy policy) {
    unresolved.put(policy.key(), policy);
    if (policy.candidates().isEmpty()) {
      policies.remove(policy.key());
    } else {
      policies.put(policy.key(), policy);
    }
  }

  void put(RouteChange unicast) {
    installer.put(unicast.nlri().prefix(), colored(unicast.best()));
  }

  void tableIsComplete() {
    if (state == ForwarderState.ADOPTING) {
      state = ForwarderState.REWRITING;
    }
  }

  /** Acts on what has been put. */
  void install() {
    if (underlay.learn(lists(unresolved.values()))) {
      headend.resolveAgain();
    }
    unresolved.values().removeIf(this::resolve);
    if (state == ForwarderState.IN_STEP) {
      installer.installChanges();
    } else if (state == ForwarderState.REWRITING && unresolved.isEmpty()) {
      installer.installAll();
      state = ForwarderState.IN_STEP;
      error = null;
    }
  }

  /** Follows the routes of others, and puts back its own. */
  void refresh() {
    if (underlay.refresh(lists(policies.values()))) {
      headend.resolveAgain();
    }
    unresolved.putAll(policies);
    install();
    boolean settled = state == ForwarderState.IN_STEP && unresolved.isEmpty() && !settings.dryRun();
    int missing = settled ? tables.repair() : 0;
    if (missing > 0) {
      warnings.warn("{} of the forwarder's routes and rules were gone, and are put back", missing);
      if (underlay.retry(lists(policies.values()))) {
        headend.resolveAgain();
      }
    }
  }

  /** Refreshes, and looks for damage to the nftables table too. */
  void check() {
    if (state == ForwarderState.IN_STEP && !settings.dryRun()) {
      nft.damage()
          .ifPresent(
              part -> {
                warnings.warn(
                    "{} of the nftables table catsteer was changed, so the table is written anew",
                    part);
                state = ForwarderState.REWRITING;
              });
    }
    refresh();
    long before = unpinned;
    unpinned = counters.unpinnedPackets();
    if (unpinned > before) {
      warnings.warn("the table of pins is full, so new flows are hashed: raise forwarder.max-pins");
    }
  }

  /** After a failure nothing is known of the kernel. Tells whether it was in step until now. */
  boolean failed(RuntimeException e) {
    error = String.valueOf(e.getMessage());
    if (e instanceof ForwarderException) {
      warnings.warn("the kernel is not up to date: {}", error);
    } else {
      LOG.error("the forwarder failed", e);
    }
    boolean first = state == ForwarderState.IN_STEP;
    if (first) {
      state = ForwarderState.REWRITING;
    }
    return first;
  }

  String script() {
    StringBuilder script = new StringBuilder();
    for (IpVersion version : settings.versions()) {
      script.append(
          "ip %s -batch - <<'END'\n%sEND\n".formatted(version.option, tables.script(version)));
    }
    return script + "nft -f - <<'END'\n" + nft.script() + "END\n";
  }

  private boolean resolve(Policy policy) {
    ResolvedPolicy resolved = ResolvedPolicy.of(policy, underlay::encapsulation);
    if (resolved == null) {
      return false;
    }
    ResolvedPolicy fitted = resolved.limitedTo(settings.lastSlot());
    if (!fitted.equals(resolved)) {
      warnings.warn(
          "the policy with {} has more lists than forwarder.mark-mask can tell apart, and only the first {} are used",
          policy.key(),
          settings.lastSlot());
    }
    installer.put(fitted);
    return true;
  }

  private void warnOfTheKernel(int pinsSize) {
    if (pinsSize != settings.maxPins()) {
      LOG.warn(
          "this kernel keeps the table of pins at its old size, {}; max-pins takes effect after `catsteer forwarder clear`",
          pinsSize);
    }
    for (IpVersion version : settings.versions()) {
      version
          .forwardingIsOff()
          .ifPresent(
              name ->
                  LOG.warn(
                      "only this host's own packets are steered: set the sysctl {} to 1", name));
    }
  }

  private static SteeredPrefixes.@Nullable ColoredRoute colored(@Nullable HeldRoute route) {
    return route == null
        ? null
        : new SteeredPrefixes.ColoredRoute(
            route.nextHop(), route.attributes().communities().colors());
  }

  private static Set<List<Sid>> lists(Collection<Policy> policies) {
    return policies.stream().flatMap(ResolvedPolicy::lists).collect(toSet());
  }
}
