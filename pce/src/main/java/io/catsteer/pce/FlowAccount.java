package io.catsteer.pce;

import com.google.common.collect.Iterables;
import io.catsteer.path.Link;
import io.catsteer.path.Topology;
import io.catsteer.path.detnet.BoundedPath;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a reservation for every path on which one LSP may be sending: those that it has reported,
 * and those that it has been told and has not answered.
 */
final class FlowAccount {
  private final LspEntry lsp;
  private final Reservations reservations;
  private final Ledger ledger;
  private long number;
  private @Nullable FlowSpec spec;

  /** In the last report. While it stays the same, it is no news. */
  private Optional<Long> bandwidth = Optional.empty();

  private LspReport followed = LspReport.NONE;
  private @Nullable String problem;

  FlowAccount(LspEntry lsp, Reservations reservations) {
    this.lsp = lsp;
    this.reservations = reservations;
    ledger = reservations.ledger;
    number = ledger.newNumber();
  }

  /** Returns null unless the LSP is known to carry a deterministic flow. */
  @Nullable FlowSpec spec() {
    return spec;
  }

  /** Goes on from what was known of an LSP before the PCC broke its last path. */
  void resume(@Nullable FlowSpec known, LspReport last) {
    spec = known;
    bandwidth = LimitsReader.bandwidth(last.message());
  }

  Reservation.Owner owner() {
    return new Reservation.Owner(
        number, lsp.peer.address(), lsp.name.isEmpty() ? "#" + lsp.plspId() : lsp.name, 0);
  }

  /** Returns the reservation of the newest path that was reported. */
  Optional<Reservation> inUse() {
    return lsp.sids().isEmpty() ? Optional.empty() : on(lsp.sids());
  }

  private Optional<Reservation> on(List<Sid> sids) {
    return own().stream()
        .filter(each -> LspPath.same(each.sids(), sids))
        .max(Comparator.comparingLong(Reservation::id));
  }

  /** Returns whether the LSP may have other budgets than these on the same path. */
  boolean hasRivalOf(Reservation held) {
    return own().stream()
        .anyMatch(each -> each.id() != held.id() && LspPath.same(each.sids(), held.sids()));
  }

  private List<Reservation> own() {
    return ledger.of(number).stream().filter(each -> !reservations.isWaiting(each)).toList();
  }

  /** Makes the reservations match the report. */
  void follow() {
    if (lsp.initiated || lsp.report == null || !lsp.peer.context.isReady()) {
      return;
    }
    Message report = lsp.report.message();
    List<List<Sid>> paths =
        lsp.report.paths().values().stream()
            .map(Ero::sids)
            .filter(sids -> !sids.isEmpty())
            .toList();
    paths.forEach(sids -> claim(sids, lsp.reported()));
    followed = lsp.reported();
    if (spec == null) {
      reservations
          .waitingFor(lsp.peer.address(), owner().lsp())
          .forEach(earlier -> recall(earlier.reservation()));
    }
    FlowSpec now = spec == null ? FlowSpec.of(report) : spec.updatedBy(report, echoes());
    spec = now;
    bandwidth = LimitsReader.bandwidth(report);
    problem = null;
    if (now != null) {
      paths.forEach(sids -> count(sids, now));
      trim(paths, now);
    }
  }

  private void recall(Reservation earlier) {
    spec = earlier.spec();
    bandwidth = Optional.of(earlier.bandwidth());
  }

  private Set<Long> echoes() {
    return Stream.concat(bandwidth.stream(), own().stream().map(Reservation::bandwidth))
        .collect(Collectors.toSet());
  }

  private void claim(List<Sid> sids, LspReport report) {
    ReservationMatcher matcher = new ReservationMatcher(lsp, report.message());
    List<Reservations.Waiting> candidates =
        List.copyOf(reservations.waitingOn(lsp.peer.address(), sids));
    Optional<Reservation> held = on(sids);
    if (held.isEmpty()) {
      matcher.own(candidates).forEach(this::confirm);
    } else if (!report.equals(followed)) {
      boolean newPath = !followed.paths().keySet().containsAll(report.paths().keySet());
      matcher.replacement(candidates, held.get(), newPath).ifPresent(this::confirm);
    }
  }

  private void confirm(Reservations.Waiting claimed) {
    // Its account may hold another path of the same LSP, with which it must go on sharing.
    long theirs = claimed.reservation().owner().account();
    if (claimed.standing() != Reservations.Standing.LAPSED
        && ledger.of(number).isEmpty()
        && ledger.of(theirs).stream().allMatch(reservations::isWaiting)) {
      number = theirs;
    }
    spec = reservations.confirm(claimed, owner()).spec();
  }

  /** Books a reported path that has no reservation for the flow as it is: its traffic is there. */
  private void count(List<Sid> sids, FlowSpec flow) {
    Optional<Reservation> held = on(sids);
    if (held.isPresent() && (held.get().spec().equals(flow) || !LspPath.same(sids, lsp.sids()))) {
      return;
    }
    try {
      List<Link> links = links(sids);
      Sid last = links.size() < sids.size() ? Iterables.getLast(sids) : null;
      BoundedPath path = ledger.measure(number, flow.flow(null, last), lsp.plane(), links);
      boolean unanswered = held.isPresent() && lsp.isDelegated();
      reservations.add(owner(), flow, path, sids, !unanswered && ledger.hasRoom(number, path));
    } catch (Refusal refusal) {
      problem = "nothing is reserved for it: " + refusal.reason();
    }
  }

  /** The last SID may be an instance's. */
  private List<Link> links(List<Sid> sids) throws Refusal {
    String at = lsp.peer.reader.source(lsp.reported().message()).name();
    List<Link> links = new ArrayList<>();
    for (Sid sid : sids) {
      String from = at;
      Optional<Link> next =
          lsp.peer.context.loop().topology().links().stream()
              .filter(link -> link.from().equals(from) && link.queuing() != null)
              .filter(link -> String.valueOf(link.sid(lsp.plane())).equals(sid.toString()))
              .findFirst();
      if (next.isEmpty() && !links.isEmpty() && links.size() == sids.size() - 1) {
        break;
      }
      links.add(
          next.orElseThrow(() -> new Refusal(sid + " is not the SID of a DetNet link of " + from)));
      at = next.get().to();
    }
    return links;
  }

  /** Frees the paths that it has left. One record always stays, to say that the LSP is a flow. */
  private void trim(List<List<Sid>> paths, FlowSpec flow) {
    if (lsp.machine.isPending()) {
      return;
    }
    Set<Reservation> needed = new HashSet<>();
    paths.forEach(sids -> on(sids).ifPresent(needed::add));
    if (paths.size() > 1 || (lsp.isDelegated() && !lsp.delegation.hasTaken(flow))) {
      // It may still send by what it was given before.
      own().stream()
          .filter(
              each ->
                  each.granted()
                      && paths.stream().anyMatch(sids -> LspPath.same(sids, each.sids())))
          .forEach(needed::add);
    }
    lsp.delegation.target().ifPresent(needed::add);
    if (needed.isEmpty()) {
      needed.add(
          on(List.of())
              .filter(record -> record.spec().equals(flow))
              .orElseGet(
                  () -> reservations.add(owner(), flow, Reservation.NOWHERE, List.of(), false)));
    }
    own().stream().filter(each -> !needed.contains(each)).forEach(reservations::free);
    reservations.forgetLapsed(owner());
  }

  /** A PCC that breaks before it makes may still go to a path that it has been told. */
  void close(boolean sessionEnded) {
    PceSettings settings = lsp.peer.context.settings();
    for (Reservation reservation : own()) {
      if (sessionEnded || lsp.machine.mayYetMove()) {
        reservations.orphan(
            reservation, sessionEnded ? settings.stateTimeout() : settings.reservationTime());
      } else {
        reservations.free(reservation);
      }
    }
    number = ledger.newNumber();
    spec = null;
  }

  /** Says what is wrong with the reservation of the path in use. */
  @Nullable String note() {
    Reservation held = inUse().orElse(null);
    if (problem != null || held == null) {
      return problem;
    }
    if (!held.granted() && !ledger.hasRoom(number, held.path())) {
      return "it was reported on a link that has no room for it";
    }
    return isIntact(held) ? null : "its path may no longer keep its limits";
  }

  private boolean isIntact(Reservation held) {
    Topology topology = lsp.peer.context.loop().topology();
    List<Link> links = held.linksAmong(topology.links());
    try {
      return held.keeps(held.spec().flow(null, null))
          && links.size() == held.path().legs().size()
          && links.stream()
              .skip(1)
              .noneMatch(link -> topology.node(link.from()).orElseThrow().overload());
    } catch (Refusal noFlow) {
      return false;
    }
  }
}
