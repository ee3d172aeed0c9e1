package io.catsteer.pce;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import io.catsteer.path.Link;
import io.catsteer.path.detnet.Admission;
import io.catsteer.path.detnet.BoundedPath;
import io.catsteer.path.detnet.Flow;
import io.catsteer.path.detnet.Share;
import io.catsteer.srpolicy.model.DataPlane;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What is booked on the links, and its copy in the store. A flow is on one of its paths at a time,
 * so on each link its account takes the most that any of them needs (RFC 3209 §2.5).
 */
final class Ledger {
  private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);

  private final ReservationStore store;
  private final PceThreads threads;
  private final List<Reservation> stored;
  private final Admission admission = new Admission();
  private final Multimap<Long, Reservation> accounts = LinkedHashMultimap.create();
  private final Map<Long, BoundedPath> totals = new HashMap<>();
  private long lastNumber;
  private int unwritten;

  Ledger(ReservationStore store, PceThreads threads) {
    this.store = store;
    this.threads = threads;
    stored = store.load().stream().sorted(Comparator.comparingLong(Reservation::id)).toList();
    lastNumber =
        stored.stream()
            .mapToLong(each -> Math.max(each.id(), each.owner().account()))
            .max()
            .orElse(0);
  }

  /** Returns what the store held at the start. */
  List<Reservation> stored() {
    return stored;
  }

  /** Returns a number that no reservation or account has. */
  long newNumber() {
    return ++lastNumber;
  }

  List<Reservation> of(long account) {
    return List.copyOf(accounts.get(account));
  }

  /** Returns what all other accounts take. */
  List<BoundedPath> besides(long account) {
    return totals.entrySet().stream()
        .filter(total -> total.getKey() != account)
        .map(Map.Entry::getValue)
        .toList();
  }

  int flows() {
    return totals.size();
  }

  void book(Reservation reservation) {
    accounts.put(reservation.owner().account(), reservation);
    total(reservation.owner().account());
  }

  void unbook(Reservation reservation) {
    accounts.remove(reservation.owner().account(), reservation);
    total(reservation.owner().account());
  }

  private void total(long account) {
    Map<List<Object>, BoundedPath.Leg> legs = new LinkedHashMap<>();
    accounts.get(account).stream()
        .flatMap(each -> each.path().legs().stream())
        .forEach(leg -> legs.merge(List.of(leg.link().from(), leg.sid()), leg, Ledger::most));
    Optional.ofNullable(totals.remove(account)).ifPresent(admission::release);
    if (!legs.isEmpty()) {
      BoundedPath total =
          new BoundedPath(List.copyOf(legs.values()), Duration.ZERO, Duration.ZERO, Duration.ZERO);
      totals.put(account, total);
      admission.reserve(total);
    }
  }

  private static BoundedPath.Leg most(BoundedPath.Leg a, BoundedPath.Leg b) {
    Share share =
        new Share(
            Math.max(a.share().rate(), b.share().rate()),
            Math.max(a.share().burst(), b.share().burst()));
    return new BoundedPath.Leg(a.link(), a.sid(), share, a.queuing(), a.cycle());
  }

  /** Returns whether a path fits in what the other accounts leave. */
  boolean hasRoom(long account, BoundedPath path) {
    return without(
        account,
        () -> {
          admission.reserve(path);
          boolean fits = !admission.isOverbooked(path);
          admission.release(path);
          return fits;
        });
  }

  /** Returns what a flow takes of these links, whether or not it fits. */
  BoundedPath measure(long account, Flow flow, DataPlane plane, List<Link> links) {
    return without(account, () -> admission.measure(flow, plane, links));
  }

  private <T> T without(long account, Supplier<T> question) {
    BoundedPath own = totals.getOrDefault(account, Reservation.NOWHERE);
    admission.release(own);
    try {
      return question.get();
    } finally {
      admission.reserve(own);
    }
  }

  void write(Reservation reservation) {
    attempt(() -> store.put(reservation));
  }

  void erase(Reservation reservation) {
    attempt(() -> store.delete(reservation.id()));
  }

  private void attempt(Runnable write) {
    threads
        .writes()
        .execute(
            () -> {
              try {
                write.run();
              } catch (RuntimeException e) {
                LOG.warn(
                    "a change of a reservation will not outlive a restart: {}", e.getMessage());
              }
            });
  }

  /** Runs a task once all that is booked is in the store, so that no PCC knows more than it. */
  void whenWritten(Runnable task) {
    unwritten++;
    Runnable then =
        () -> {
          unwritten--;
          task.run();
        };
    threads.writes().execute(() -> threads.control().execute(then));
  }

  int unwritten() {
    return unwritten;
  }
}
