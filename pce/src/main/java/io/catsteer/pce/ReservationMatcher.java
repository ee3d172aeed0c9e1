package io.catsteer.pce;

import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells which of the reservations that wait on a reported path are the LSP's. */
record ReservationMatcher(LspEntry lsp, Message report) {
  /**
   * For a path that is new to us. Where the report does not tell which of several is its own, the
   * largest is sure to cover it. A delegated LSP takes back all that it had, since an update may
   * have been lost with its session.
   */
  List<Reservations.Waiting> own(List<Reservations.Waiting> candidates) {
    List<Reservations.Waiting> orphans =
        candidates.stream()
            .filter(each -> each.standing() == Reservations.Standing.ORPHANED && hasItsName(each))
            .sorted(Comparator.comparingLong(each -> each.reservation().id()))
            .toList();
    if (lsp.isDelegated() && !orphans.isEmpty()) {
      return orphans;
    }
    boolean modelled = report.first(TrafficModel.class).isPresent();
    return candidates.stream()
        .filter(this::mayBeOwn)
        .max(
            Comparator.comparing(this::hasItsName)
                .thenComparing(each -> each.standing() != Reservations.Standing.LAPSED)
                .thenComparing(each -> modelled && each.reservation().spec().model() != null)
                .thenComparing(each -> each.reservation().owner().plspId() == lsp.plspId())
                .thenComparing(each -> isEchoed(each.reservation()))
                .thenComparing(each -> agrees(each.reservation()))
                .thenComparingLong(each -> each.reservation().bandwidth()))
        .stream()
        .toList();
  }

  /**
   * For a path that has a reservation already. An answer that would shrink it counts only if the
   * report shows that it was taken.
   *
   * @param newPath whether the report has a new LSP-ID
   */
  Optional<Reservations.Waiting> replacement(
      List<Reservations.Waiting> candidates, Reservation held, boolean newPath) {
    return candidates.stream()
        .filter(
            each -> each.standing() == Reservations.Standing.OFFERED && agrees(each.reservation()))
        .filter(
            each ->
                hasItsName(each)
                    || (isNameless(each)
                        && each.reservation().spec().hasTrafficIdOf(held.spec())
                        && !agrees(held)))
        .filter(
            each ->
                newPath
                    || !agrees(held)
                    || isEchoed(each.reservation())
                    || each.reservation().bandwidth() >= held.bandwidth())
        .findFirst();
  }

  /** An orphan of another name is taken only once its own LSP has had the time to come back. */
  private boolean mayBeOwn(Reservations.Waiting candidate) {
    FlowSpec spec = candidate.reservation().spec();
    boolean free =
        isNameless(candidate)
            || (candidate.standing() == Reservations.Standing.ORPHANED
                && lsp.peer.table.isSynchronised());
    return hasItsName(candidate)
        || (free
            && (spec.model() == null || spec.hasTrafficIdOf(spec.updatedBy(report, Set.of()))));
  }

  private boolean hasItsName(Reservations.Waiting candidate) {
    return candidate.reservation().owner().lsp().equals(lsp.account.owner().lsp());
  }

  private static boolean isNameless(Reservations.Waiting candidate) {
    return candidate.reservation().owner().lsp().isEmpty();
  }

  private boolean agrees(Reservation reservation) {
    return reservation
        .spec()
        .updatedBy(report, Set.of(reservation.bandwidth()))
        .equals(reservation.spec());
  }

  private boolean isEchoed(Reservation reservation) {
    return LimitsReader.bandwidth(report).equals(Optional.of(reservation.bandwidth()));
  }
}
