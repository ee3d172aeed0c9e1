package io.catsteer.control.linkstate;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.LinkStateNlri.Kind;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.model.Octets;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The link-state routes that we believe, and when they are whole enough to act on. Times are
 * milliseconds on the caller's clock.
 *
 * <p>A route that is lost with its session stays, stale, until its time is up or its peer has sent
 * a whole table without it. So neither a lost feed nor a half-received one removes anything.
 */
final class LinkStateTable {
  /** A burst is over after this much silence, or at the latest after the longer time. */
  static final long BURST_GAP = 100;

  static final long BURST_LIMIT = 1_000;

  /** A failure does not wait for the end of its burst, only for the UPDATEs sent with it. */
  static final long FAILURE_GAP = 5;

  /** More withdrawals than one router's failure brings may be the start of a lost feed. */
  private static final int MAX_FAILURE_ROUTES = 256;

  /** Without End-of-RIB, a table is taken as whole once it has not grown for this long. */
  static final long FIRST_SYNC_GAP = 5_000;

  /** A later table can be waited for longer, since the stale one serves meanwhile. */
  static final long RESYNC_GAP = 30_000;

  static final long NEVER = Long.MAX_VALUE;

  /** A route whose peer is {@code restarting} has its time kept by the speaker (RFC 4724 §4.2). */
  private record Held(String peer, Octets attribute, boolean restarting) {}

  private final long keep;
  private final Map<Nlri, Held> routes = new HashMap<>();
  private final Set<Nlri> withdrawn = new HashSet<>();

  /** Each stale route's end, earliest first. */
  private final Map<Nlri, Long> stale = new LinkedHashMap<>();

  /** For each peer that is sending its table, when that last grew. */
  private final Map<String, Long> syncing = new HashMap<>();

  private final Set<String> synced = new HashSet<>();
  private boolean usable;
  private long burstStart = NEVER;
  private long burstEnd = NEVER;
  private long failureDue = NEVER;

  LinkStateTable(Duration keep) {
    this.keep = keep.toMillis();
  }

  void announce(String peer, Nlri nlri, Octets attribute, long now) {
    boolean wasStale = stale.remove(nlri) != null;
    boolean isNew = routes.put(nlri, new Held(peer, attribute, false)) == null;
    withdrawn.remove(nlri);
    if ((isNew || wasStale) && !synced.contains(peer)) {
      syncing.put(peer, now);
    }
    changed(now);
  }

  /** Holds a route that graceful restart keeps. It is no sign that its peer is sending a table. */
  void keep(String peer, Nlri nlri, Octets attribute, long now) {
    routes.put(nlri, new Held(peer, attribute, true));
    changed(now);
  }

  /** Returns the peer whose copy of a route is held, if any is. */
  Optional<String> peerOf(Nlri nlri) {
    return Optional.ofNullable(routes.get(nlri)).map(Held::peer);
  }

  void withdraw(Nlri nlri, long now) {
    if (routes.containsKey(nlri)) {
      withdrawn.add(nlri);
      failureDue = Math.min(failureDue, now + FAILURE_GAP);
      changed(now);
    }
  }

  void lose(Nlri nlri, long now) {
    if (routes.containsKey(nlri)) {
      stale.putIfAbsent(nlri, now + keep);
      changed(now);
    }
  }

  void peerDown(String peer) {
    syncing.remove(peer);
    synced.remove(peer);
  }

  /** An empty table does not count: a reflector that has just started sends one. */
  void endOfRib(String peer, long now) {
    if (routes.keySet().stream().anyMatch(nlri -> isFrom(peer, nlri) && !stale.containsKey(nlri))) {
      finishSync(peer, now);
    }
  }

  int staleRoutes() {
    return stale.size();
  }

  /** Returns the stale routes that another feed's may stand in for: none while one is half sent. */
  Set<Nlri> replaceable() {
    return syncing.isEmpty()
        ? Sets.union(stale.keySet(), Maps.filterValues(routes, Held::restarting).keySet())
        : Set.of();
  }

  /** Returns when {@link #poll} next has something to do. */
  long nextPoll() {
    long next = stale.isEmpty() ? NEVER : stale.values().iterator().next();
    next = Math.min(next, Math.min(burstEnd, failureDue));
    for (long grew : syncing.values()) {
      next = Math.min(next, grew + syncGap());
    }
    return next;
  }

  /** Returns each route's attribute, if the table may have changed and is fit to be used. */
  Optional<Map<Nlri, Octets>> poll(long now) {
    for (String peer : List.copyOf(syncing.keySet())) {
      if (syncing.getOrDefault(peer, now) + syncGap() <= now) {
        finishSync(peer, now);
      }
    }
    dropStale(nlri -> stale.getOrDefault(nlri, NEVER) <= now, now);
    boolean due = failureDue <= now;
    failureDue = due || burstEnd <= now ? NEVER : failureDue;
    if (now < burstEnd) {
      return due && usable && isOneFailure() ? Optional.of(table()) : Optional.empty();
    }
    applyWithdrawals(now);
    burstStart = NEVER;
    burstEnd = NEVER;
    if (!usable && (synced.isEmpty() || !syncing.isEmpty())) {
      return Optional.empty();
    }
    usable = !routes.isEmpty();
    return Optional.of(table());
  }

  /** The withdrawn routes are held until their burst ends, since it may prove to be a lost feed. */
  private Map<Nlri, Octets> table() {
    Map<Nlri, Octets> table = Maps.newHashMapWithExpectedSize(routes.size());
    routes.forEach((nlri, held) -> table.put(nlri, held.attribute()));
    withdrawn.forEach(table::remove);
    return table;
  }

  private boolean isOneFailure() {
    return withdrawn.size() <= Math.min(MAX_FAILURE_ROUTES, routes.size() / 3)
        && withdrawn.stream().filter(nlri -> LinkStateNlri.is(Kind.NODE, nlri)).count() <= 1;
  }

  /** A reflector that loses its own source withdraws everything, and that is a lost feed too. */
  private void applyWithdrawals(long now) {
    if (!withdrawn.isEmpty() && withdrawn.size() == routes.size()) {
      withdrawn.forEach(nlri -> lose(nlri, now));
      synced.clear();
      syncing.clear();
    } else {
      routes.keySet().removeAll(withdrawn);
      stale.keySet().removeAll(withdrawn);
    }
    withdrawn.clear();
  }

  private void finishSync(String peer, long now) {
    syncing.remove(peer);
    synced.add(peer);
    dropStale(nlri -> isFrom(peer, nlri), now);
    changed(now);
  }

  private void dropStale(Predicate<Nlri> which, long now) {
    for (Nlri nlri : stale.keySet().stream().filter(which).toList()) {
      stale.remove(nlri);
      routes.remove(nlri);
      withdrawn.remove(nlri);
      changed(now);
    }
  }

  private boolean isFrom(String peer, Nlri nlri) {
    Held held = routes.get(nlri);
    return held != null && held.peer().equals(peer);
  }

  private long syncGap() {
    return usable ? RESYNC_GAP : FIRST_SYNC_GAP;
  }

  /** Has {@link #poll} give the table again, once the burst is over. */
  void changed(long now) {
    burstStart = Math.min(burstStart, now);
    burstEnd = Math.min(now + BURST_GAP, burstStart + BURST_LIMIT);
  }
}
