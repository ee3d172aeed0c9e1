package io.catsteer.pce;

import io.catsteer.path.Link;
import io.catsteer.path.Topology;
import io.catsteer.path.detnet.Admission;
import io.catsteer.path.detnet.BoundedPath;
import io.catsteer.path.detnet.Outcome;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** What is reserved for deterministic flows, and for how long. */
final class Reservations {
  /**
   * One flow's share of its links. It is an LSP's, or else it is waiting for one and will lapse.
   */
  static final class Held {
    final IpAddress pcc;
    final PathRequest.Bounded flow;
    final BoundedPath path;
    private long lapsesAt;

    /** Whether it was an LSP's in an earlier session. */
    private boolean orphan;

    private Held(IpAddress pcc, PathRequest.Bounded flow, BoundedPath path) {
      this.pcc = pcc;
      this.flow = flow;
      this.path = path;
    }

    Guarantee guarantee() {
      return new Guarantee(path, flow.type());
    }

    /**
     * Returns whether the bound keeps the limits, and each link is as it was when it was worked
     * out.
     */
    boolean isIntact(Topology topology) {
      return path.latency().compareTo(flow.flow().maxLatency()) <= 0
          && path.variation().compareTo(flow.flow().maxVariation()) <= 0
          && path.legs().stream()
              .allMatch(leg -> topology.links().stream().anyMatch(link -> serves(link, leg)));
    }

    private static boolean serves(Link link, BoundedPath.Leg leg) {
      Link was = leg.link();
      return link.from().equals(was.from())
          && link.to().equals(was.to())
          && leg.sid().equals(link.sid(leg.sid().dataPlane()))
          && link.delay().equals(was.delay())
          && link.bandwidth() == was.bandwidth()
          && Objects.equals(link.queuing(), was.queuing());
    }
  }

  private final LongSupplier clock;
  private final Admission admission = new Admission();
  private final Set<Held> waiting = new LinkedHashSet<>();
  private int count;

  Reservations(LongSupplier clock) {
    this.clock = clock;
  }

  int count() {
    lapse();
    return count;
  }

  /** Reserves for a request. It replaces the unconfirmed answer to one for the same flow. */
  Held offer(
      IpAddress pcc,
      PathRequest pathRequest,
      PathRequest.Bounded flow,
      List<Link> links,
      Duration time)
      throws Refusal {
    lapse();
    List<Held> earlier =
        waiting.stream()
            .filter(
                held ->
                    !held.orphan
                        && held.pcc.equals(pcc)
                        && flow.isSameFlow(held.flow)
                        && held.path
                            .legs()
                            .get(0)
                            .link()
                            .from()
                            .equals(pathRequest.source().name()))
            .toList();
    earlier.forEach(this::free);
    try {
      Held held = admit(pcc, pathRequest, flow, links);
      keepFor(held, time);
      return held;
    } catch (Refusal refusal) {
      earlier.forEach(held -> waiting.add(book(held)));
      throw refusal;
    }
  }

  /**
   * Moves an LSP's reservation. If there is no path it keeps the old, where its traffic still is.
   */
  Held replace(
      LspEntry lsp,
      IpAddress pcc,
      PathRequest pathRequest,
      PathRequest.Bounded flow,
      List<Link> links)
      throws Refusal {
    Held old = lsp.reservation;
    release(lsp);
    try {
      lsp.reservation = admit(pcc, pathRequest, flow, links);
      return lsp.reservation;
    } catch (Refusal refusal) {
      lsp.reservation = old == null ? null : book(old);
      throw refusal;
    }
  }

  private Held admit(
      IpAddress pcc, PathRequest pathRequest, PathRequest.Bounded flow, List<Link> links)
      throws Refusal {
    lapse();
    Outcome outcome =
        admission.find(
            flow.flow(),
            pathRequest.plane(),
            links,
            pathRequest.source().name(),
            flow.destination().name(),
            pathRequest.limits().depth());
    if (outcome instanceof BoundedPath path) {
      pathRequest.limits().checkCosts(sum(path, Link::igpMetric), sum(path, Link::teMetric));
      return book(new Held(pcc, flow, path));
    }
    throw new Refusal(((Outcome.Refused) outcome).reason());
  }

  private static long sum(BoundedPath path, ToLongFunction<Link> metric) {
    return path.legs().stream().map(BoundedPath.Leg::link).mapToLong(metric).sum();
  }

  /**
   * Hands a reported LSP the reservation that waits for its path, if there is one. Where the report
   * does not tell which of several is its own, the largest is sure to cover it.
   */
  @Nullable Held claim(IpAddress pcc, LspEntry lsp) {
    lapse();
    Optional<TrafficModel> model = lsp.reported().first(TrafficModel.class);
    List<Bandwidth> bandwidths = lsp.reported().all(Bandwidth.class);
    Held found =
        waiting.stream()
            .filter(held -> held.pcc.equals(pcc) && LspEntry.same(held.path.sids(), lsp.sids()))
            .filter(
                held ->
                    model.isEmpty()
                        || held.flow.model() == null
                        || held.flow.model().trafficId() == model.get().trafficId())
            .max(
                Comparator.comparing((Held held) -> model.isPresent() && held.flow.model() != null)
                    .thenComparing(held -> held.flow.plspId() == lsp.plspId())
                    .thenComparing(held -> bandwidths.contains(held.guarantee().bandwidth()))
                    .thenComparingLong(held -> held.guarantee().rate()))
            .orElse(null);
    waiting.remove(found);
    return found;
  }

  Held restore(IpAddress pcc, PathRequest.Bounded flow, DataPlane plane, List<Link> links) {
    return book(new Held(pcc, flow, admission.measure(flow.flow(), plane, links)));
  }

  boolean isOverbooked(Held held) {
    return admission.isOverbooked(held.path);
  }

  void release(LspEntry lsp) {
    if (lsp.reservation != null) {
      free(lsp.reservation);
      lsp.reservation = null;
    }
  }

  void orphan(Held held, Duration time) {
    held.orphan = true;
    keepFor(held, time);
  }

  /** Frees what a PCC had before and did not report again. */
  void releaseOrphans(IpAddress pcc) {
    waiting.stream()
        .filter(held -> held.orphan && held.pcc.equals(pcc))
        .toList()
        .forEach(this::free);
  }

  private void keepFor(Held held, Duration time) {
    held.lapsesAt = clock.getAsLong() + time.toMillis();
    waiting.add(held);
  }

  private void lapse() {
    long now = clock.getAsLong();
    waiting.stream().filter(held -> held.lapsesAt <= now).toList().forEach(this::free);
  }

  private Held book(Held held) {
    admission.reserve(held.path);
    count++;
    return held;
  }

  private void free(Held held) {
    waiting.remove(held);
    admission.release(held.path);
    count--;
  }
}
