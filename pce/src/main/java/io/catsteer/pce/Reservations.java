package io.catsteer.pce;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import io.catsteer.path.detnet.BoundedPath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Makes and frees reservations, and keeps those that wait for an LSP to report them. */
final class Reservations {
  /** A PCC may come back long after its links were freed, with a flow that it does not describe. */
  private static final Duration MEMORY = Duration.ofDays(1);

  private static final int MOST_LAPSED = 10_000;

  enum Standing {
    /** It is the answer to a request. */
    OFFERED,
    /** It was an LSP's, which may still be there. */
    ORPHANED,
    /** Its time has run out. It takes nothing of the links, and only says what the flow is. */
    LAPSED
  }

  record Waiting(Reservation reservation, Standing standing, Future<?> timer) {}

  final Ledger ledger;
  private final PceContext context;
  private final Map<Long, Waiting> waiting = new LinkedHashMap<>();
  private final Set<Waiting> lapsed = new LinkedHashSet<>();

  /** By PCC and ERO, and also by PCC and name. */
  private final Multimap<List<Object>, Waiting> index = LinkedHashMultimap.create();

  private final Set<Runnable> starved = new LinkedHashSet<>();

  Reservations(PceContext context, Ledger ledger) {
    this.context = context;
    this.ledger = ledger;
  }

  /** Books what was stored, as if every session had just ended. */
  void restore() {
    for (Reservation stored : ledger.stored()) {
      ledger.book(stored);
      keep(
          stored,
          stored.owner().lsp().isEmpty() ? Standing.OFFERED : Standing.ORPHANED,
          context.settings().stateTimeout());
    }
  }

  /** Books a path that a search has found, unless another flow has taken its room since. */
  Optional<Reservation> grant(Reservation.Owner owner, FlowSpec spec, LspPath path) {
    BoundedPath bounded = requireNonNull(path.guarantee()).path();
    return ledger.hasRoom(owner.account(), bounded)
        ? Optional.of(add(owner, spec, bounded, path.sids(), true))
        : Optional.empty();
  }

  Reservation add(
      Reservation.Owner owner, FlowSpec spec, BoundedPath path, List<Sid> sids, boolean granted) {
    Reservation reservation = new Reservation(ledger.newNumber(), owner, spec, path, sids, granted);
    ledger.book(reservation);
    ledger.write(reservation);
    return reservation;
  }

  /** Lets an answer wait for its report, in place of any earlier answer for the same flow. */
  void offer(Reservation reservation) {
    ledger.of(reservation.owner().account()).stream()
        .flatMap(each -> Stream.ofNullable(waiting.get(each.id())))
        .filter(earlier -> earlier.standing() == Standing.OFFERED)
        .forEach(this::lapse);
    keep(reservation, Standing.OFFERED, context.settings().reservationTime());
  }

  /** Returns the owner of a request that is for no reported LSP. One flow may have several LSPs. */
  Reservation.Owner ownerOf(IpAddress pcc, int plspId, PathRequest request) {
    long account =
        of(pcc)
            .filter(each -> each.standing() == Standing.OFFERED)
            .map(Waiting::reservation)
            .filter(earlier -> isRepeatedBy(earlier, plspId, request))
            .mapToLong(earlier -> earlier.owner().account())
            .findFirst()
            .orElseGet(ledger::newNumber);
    return new Reservation.Owner(account, pcc, "", plspId);
  }

  private static boolean isRepeatedBy(Reservation earlier, int plspId, PathRequest request) {
    int before = earlier.owner().plspId();
    List<BoundedPath.Leg> legs = earlier.path().legs();
    boolean sameEnd =
        request.target() instanceof PathRequest.ToNode to
            ? earlier.sids().size() == legs.size()
                && legs.get(legs.size() - 1).link().to().equals(to.destination().name())
            : earlier.sids().size() > legs.size();
    return earlier.owner().lsp().isEmpty()
        && sameEnd
        && legs.get(0).link().from().equals(request.source().name())
        && ((plspId != 0 && before != 0)
            ? plspId == before
            : earlier.spec().hasTrafficIdOf(requireNonNull(request.flow())));
  }

  Collection<Waiting> waitingOn(IpAddress pcc, List<Sid> sids) {
    return index.get(List.of(pcc, "ERO", sids.toString()));
  }

  Collection<Waiting> waitingFor(IpAddress pcc, String lsp) {
    return index.get(List.of(pcc, "name", lsp));
  }

  boolean isWaiting(Reservation reservation) {
    return waiting.containsKey(reservation.id());
  }

  /** Gives one that waits to the LSP that has reported it. */
  Reservation confirm(Waiting claimed, Reservation.Owner owner) {
    Reservation was = claimed.reservation();
    stopWaiting(claimed);
    ledger.unbook(was);
    boolean granted =
        was.granted()
            && (claimed.standing() != Standing.LAPSED
                || ledger.hasRoom(owner.account(), was.path()));
    Reservation now = new Reservation(was.id(), owner, was.spec(), was.path(), was.sids(), granted);
    ledger.book(now);
    if (!now.equals(was)) {
      ledger.write(now);
    }
    return now;
  }

  void orphan(Reservation reservation, Duration time) {
    keep(reservation, Standing.ORPHANED, time);
  }

  void free(Reservation reservation) {
    Optional.ofNullable(waiting.get(reservation.id())).ifPresent(this::stopWaiting);
    ledger.erase(reservation);
    unbook(reservation);
  }

  /** Frees what a PCC had before, and did not report when it synchronised. */
  void forgetUnreported(IpAddress pcc) {
    of(pcc)
        .map(Waiting::reservation)
        .filter(each -> !each.owner().lsp().isEmpty())
        .toList()
        .forEach(this::free);
  }

  /** Drops what is only remembered of an LSP that has spoken for itself since. */
  void forgetLapsed(Reservation.Owner owner) {
    List.copyOf(waitingFor(owner.pcc(), owner.lsp())).stream()
        .filter(each -> each.standing() == Standing.LAPSED)
        .forEach(each -> free(each.reservation()));
  }

  /** The report of an answer may have been lost with the session. */
  void prolongOffers(IpAddress pcc) {
    Duration time =
        Collections.max(
            List.of(context.settings().stateTimeout(), context.settings().reservationTime()));
    for (Waiting offer : of(pcc).filter(each -> each.standing() == Standing.OFFERED).toList()) {
      stopWaiting(offer);
      keep(offer.reservation(), Standing.OFFERED, time);
    }
  }

  /** Runs a task once, when some room has next been freed. */
  void onRoom(Runnable task) {
    starved.add(task);
  }

  void cancel(Runnable task) {
    starved.remove(task);
  }

  private void unbook(Reservation reservation) {
    ledger.unbook(reservation);
    if (!reservation.path().legs().isEmpty()) {
      List<Runnable> tasks = List.copyOf(starved);
      starved.clear();
      tasks.forEach(Runnable::run);
    }
  }

  private Stream<Waiting> of(IpAddress pcc) {
    return waiting.values().stream().filter(each -> each.reservation().owner().pcc().equals(pcc));
  }

  private Waiting keep(Reservation reservation, Standing standing, Duration time) {
    Runnable expire =
        standing == Standing.LAPSED
            ? () -> free(reservation)
            : () -> lapse(requireNonNull(waiting.get(reservation.id())));
    Waiting kept = new Waiting(reservation, standing, context.after(time, expire));
    waiting.put(reservation.id(), kept);
    keys(reservation).forEach(key -> index.put(key, kept));
    return kept;
  }

  private void lapse(Waiting expired) {
    Reservation reservation = expired.reservation();
    stopWaiting(expired);
    unbook(reservation);
    if (expired.standing() == Standing.OFFERED) {
      ledger.erase(reservation);
    }
    lapsed.add(keep(reservation, Standing.LAPSED, MEMORY));
    if (lapsed.size() > MOST_LAPSED) {
      free(lapsed.iterator().next().reservation());
    }
  }

  private void stopWaiting(Waiting over) {
    over.timer().cancel(false);
    waiting.remove(over.reservation().id());
    lapsed.remove(over);
    keys(over.reservation()).forEach(key -> index.remove(key, over));
  }

  private static List<List<Object>> keys(Reservation reservation) {
    IpAddress pcc = reservation.owner().pcc();
    return List.of(
        List.of(pcc, "ERO", reservation.sids().toString()),
        List.of(pcc, "name", reservation.owner().lsp()));
  }
}
