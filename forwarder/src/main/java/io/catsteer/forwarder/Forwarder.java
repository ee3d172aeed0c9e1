package io.catsteer.forwarder;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.toSet;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.RouteChange;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.bgp.headend.Policy;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.transport.ThrottledLog;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the kernel in step with a headend, on a thread of its own. Any thread may call it.
 *
 * <p>What it has installed outlives it. A later run leaves that untouched until its peers have sent
 * their routes, and then takes over the pins, so that no flow moves.
 */
public final class Forwarder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Forwarder.class);

  /** An IGP changes many routes at once. */
  private static final long SETTLE_NANOS = MILLISECONDS.toNanos(50);

  private final ForwarderSettings settings;
  private final Programs programs;
  private final Headend headend;
  private final RouteTables tables;
  private final NftTable nft;
  private final Underlay underlay;
  private final Installer installer;
  private final ForwarderCounters counters;
  private final RouteMonitor monitor;
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(
          1,
          new ThreadFactoryBuilder().setNameFormat("forwarder").setDaemon(true).build(),
          new ThreadPoolExecutor.DiscardPolicy());
  private final ThrottledLog warnings = new ThrottledLog(LOG);

  /** What other threads have brought. Any number of these cost one change of the kernel. */
  private final Queue<Runnable> inbox = new ConcurrentLinkedQueue<>();

  private final AtomicBoolean refreshIsDue = new AtomicBoolean();
  private final Map<PolicyKey, Policy> policies = new HashMap<>();
  private final Map<PolicyKey, Policy> unresolved = new HashMap<>();
  private volatile State state;
  private volatile @Nullable String error;
  private long unpinned;

  /** Routes that never stop changing must not take all of a processor. */
  private volatile long restUntil = System.nanoTime();

  /** How the kernel stands to the headend's table. */
  public enum State {
    /** It holds what a former run left, and the table is still filling. */
    ADOPTING,
    /** It is to be read, and written anew. */
    REWRITING,
    IN_STEP
  }

  Forwarder(ForwarderSettings settings, Headend headend, Programs programs) {
    this.settings = settings;
    this.headend = headend;
    this.programs = programs;
    RulesetReader reader = new RulesetReader(programs);
    tables = new RouteTables(settings, programs);
    nft = new NftTable(settings, programs);
    underlay = new Underlay(settings, programs, tables);
    installer = new Installer(settings, tables, nft);
    counters = new ForwarderCounters(reader, installer.placements(), settings.dryRun());
    tables.adopt();
    nft.load();
    state = nft.policies().isEmpty() ? State.REWRITING : State.ADOPTING;
    if (state == State.ADOPTING) {
      LOG.info(
          "the kernel holds {} policies of a former run, which stay until the peers have sent theirs",
          nft.policies().size());
    }
    if (!settings.dryRun()) {
      warnOfTheKernel(reader.pinsSize());
    }
    unpinned = counters.unpinnedPackets();
    thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    monitor = new RouteMonitor(programs, this::underlayChanged);
    headend.resolveWith(underlay);
    long interval = settings.checkInterval().toMillis();
    thread.scheduleWithFixedDelay(() -> guarded(this::check), interval, interval, MILLISECONDS);
    thread.schedule(this::tableIsComplete, settings.restartWait().toMillis(), MILLISECONDS);
  }

  /**
   * Starts a forwarder that judges the headend's lists, and is to be told of its policies.
   *
   * @throws ForwarderException if a program, a privilege or a part of the kernel is missing
   */
  public static Forwarder start(ForwarderSettings settings, Headend headend) {
    return new Forwarder(settings, headend, Programs.onPath());
  }

  /** Removes all that any forwarder has left in this network namespace, whatever its settings. */
  public static void clear() {
    clear(Programs.onPath());
  }

  static void clear(Programs programs) {
    programs.nft("add table " + Ruleset.TABLE + "\ndelete table " + Ruleset.TABLE + "\n");
    new RouteTables(ForwarderSettings.DEFAULT, programs).repair();
  }

  /** Takes policies as {@link Headend} gives them to its listener. */
  public void policiesChanged(List<Policy> changed) {
    post(
        () -> {
          for (Policy policy : changed) {
            unresolved.put(policy.key(), policy);
            if (policy.candidates().isEmpty()) {
              policies.remove(policy.key());
            } else {
              policies.put(policy.key(), policy);
            }
          }
        });
  }

  /** Takes received routes, of which it uses the unicast ones that it may steer. */
  public void routesChanged(List<RouteChange> changes) {
    List<RouteChange> allowed =
        changes.stream()
            .filter(
                change ->
                    change.nlri().family().isUnicast() && settings.allows(change.nlri().prefix()))
            .toList();
    if (!allowed.isEmpty()) {
      post(
          () ->
              allowed.forEach(
                  change -> installer.put(change.nlri().prefix(), colored(change.best()))));
    }
  }

  /** Says that the peers have sent their routes, so that what they did not send can go. */
  public void tableIsComplete() {
    post(
        () -> {
          if (state == State.ADOPTING) {
            state = State.REWRITING;
          }
        });
  }

  public ForwarderSettings settings() {
    return settings;
  }

  public State state() {
    return state;
  }

  /** Returns why the last change failed, until one has succeeded. */
  public Optional<String> error() {
    return Optional.ofNullable(error);
  }

  public ForwarderCounters counters() {
    return counters;
  }

  /**
   * Returns a shell script that installs what is wanted, once all earlier calls have been acted on.
   */
  public CompletableFuture<String> script() {
    return CompletableFuture.supplyAsync(
        () -> {
          StringBuilder script = new StringBuilder();
          settings
              .versions()
              .forEach(
                  version ->
                      script.append(
                          "ip "
                              + version.option
                              + " -batch - <<'END'\n"
                              + tables.script(version)
                              + "END\n"));
          return script + "nft -f - <<'END'\n" + nft.script() + "END\n";
        },
        thread);
  }

  /** Completes once all earlier calls have been acted on. */
  public CompletableFuture<Void> caughtUp() {
    return CompletableFuture.runAsync(() -> {}, thread);
  }

  /** Stops, and leaves the kernel forwarding. */
  @Override
  public void close() {
    monitor.close();
    MoreExecutors.shutdownAndAwaitTermination(thread, Duration.ofSeconds(20));
  }

  /** Stops, and takes all of its own out of the kernel. */
  public void closeAndClear() {
    close();
    if (!settings.dryRun()) {
      clear(programs);
    }
  }

  private static Destinations.@Nullable ColoredRoute colored(@Nullable HeldRoute route) {
    return route == null
        ? null
        : new Destinations.ColoredRoute(route.nextHop(), route.attributes().communities().colors());
  }

  private void warnOfTheKernel(int pinsSize) {
    if (pinsSize != settings.maxPins()) {
      LOG.warn(
          "this kernel keeps the table of pins at its old size, {}; max-pins takes effect after `catsteer forwarder clear`",
          pinsSize);
    }
    settings
        .versions()
        .forEach(
            version ->
                version
                    .forwardingIsOff()
                    .ifPresent(
                        setting ->
                            LOG.warn(
                                "only this host's own packets are steered: set the sysctl {} to 1",
                                setting)));
  }

  private void post(Runnable news) {
    inbox.add(news);
    thread.execute(
        () -> {
          if (!inbox.isEmpty()) {
            guarded(this::install);
          }
        });
  }

  private void install() {
    for (Runnable news; (news = inbox.poll()) != null; ) {
      news.run();
    }
    if (underlay.learn(lists(unresolved.values()))) {
      headend.resolveAgain();
    }
    unresolved.values().removeIf(this::resolve);
    if (state == State.IN_STEP) {
      installer.installChanges();
    } else if (state == State.REWRITING && unresolved.isEmpty()) {
      installer.installAll();
      state = State.IN_STEP;
      error = null;
    }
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

  private void underlayChanged() {
    if (!refreshIsDue.getAndSet(true)) {
      long rest = restUntil - System.nanoTime();
      thread.schedule(() -> guarded(this::refresh), Math.max(SETTLE_NANOS, rest), NANOSECONDS);
    }
  }

  private void refresh() {
    refreshIsDue.set(false);
    long start = System.nanoTime();
    if (underlay.refresh(lists(policies.values()))) {
      headend.resolveAgain();
    }
    unresolved.putAll(policies);
    install();
    if (state == State.IN_STEP && !settings.dryRun() && unresolved.isEmpty()) {
      int missing = tables.repair();
      if (missing > 0) {
        warnings.warn(
            "{} of the forwarder's routes and rules were gone, and are put back", missing);
        if (underlay.retry(lists(policies.values()))) {
          headend.resolveAgain();
        }
      }
    }
    long end = System.nanoTime();
    restUntil = end + Math.min(end - start, SECONDS.toNanos(1));
  }

  private void check() {
    if (state == State.IN_STEP && !settings.dryRun()) {
      nft.damage()
          .ifPresent(
              part -> {
                warnings.warn(
                    "{} of the nftables table catsteer was changed, so the table is written anew",
                    part);
                state = State.REWRITING;
              });
    }
    refresh();
    long before = unpinned;
    unpinned = counters.unpinnedPackets();
    if (unpinned > before) {
      warnings.warn("the table of pins is full, so new flows are hashed: raise forwarder.max-pins");
    }
  }

  /** After a failure nothing is known of the kernel. The next change or check starts afresh. */
  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      error = String.valueOf(e.getMessage());
      if (state == State.IN_STEP) {
        state = State.REWRITING;
      }
      if (e instanceof ForwarderException) {
        warnings.warn("the kernel is not up to date: {}", error);
      } else {
        LOG.error("the forwarder failed", e);
      }
    }
  }

  private static Set<List<Sid>> lists(Collection<Policy> policies) {
    return policies.stream().flatMap(ResolvedPolicy::lists).collect(toSet());
  }
}
