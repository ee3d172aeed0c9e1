package io.catsteer.bgp.pathstate;

import static java.util.Comparator.comparing;

import com.google.common.cache.CacheBuilder;
import io.catsteer.bgp.BgpListener;
import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.RouteChange;
import io.catsteer.bgp.linkstate.LinkStateFormatException;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.AttributeType;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The reports that a speaker has received on paths that went out over BGP. Any thread may ask. On
 * the event loop only the NLRI is read.
 */
public final class HeadendReports implements BgpListener {
  /** A bound on what is kept of a peer that makes headends up. */
  private static final int MOST_HEADENDS = 65_536;

  /** A reflector or an eBGP hop can change the originator, so that is no part of the key. */
  private record Key(IpAddress headend, SrPolicyNlri path) {}

  private final Map<Key, List<HeldRoute>> reports = new ConcurrentHashMap<>();
  private final Set<IpAddress> reporting =
      Collections.newSetFromMap(
          CacheBuilder.newBuilder().maximumSize(MOST_HEADENDS).<IpAddress, Boolean>build().asMap());

  /** Returns the headends that have ever sent a report, though they may have none now. */
  public Set<IpAddress> reporting() {
    return Collections.unmodifiableSet(reporting);
  }

  /** Says what a headend, named by its router ID, has made of a path as it is sent now. */
  public Confirmation confirm(IpAddress headend, SrPolicyNlri nlri, CandidatePath sent) {
    return reports.getOrDefault(new Key(headend, nlri), List.of()).stream()
        .map(route -> confirm(route, sent))
        .min(
            comparing((Confirmation each) -> each.state() == Confirmation.State.NOT_CONFIRMED)
                .thenComparing(Confirmation::state))
        .orElseGet(
            () ->
                Confirmation.none(
                    reporting.contains(headend)
                        ? "the headend has sent reports, but has none on this path"
                        : "the headend has sent no reports over BGP-LS"));
  }

  private static Confirmation confirm(HeldRoute route, CandidatePath sent) {
    if (route.isStale()) {
      return Confirmation.none("the session that brought its report has ended");
    }
    Octets attribute = route.attributes().value(AttributeType.LINK_STATE.code());
    try {
      return Confirmation.of(
          PathReport.of(attribute == null ? Tlvs.NONE : Tlvs.decode(attribute)), sent);
    } catch (LinkStateFormatException e) {
      throw new IllegalStateException("the speaker holds only attributes that it has checked", e);
    }
  }

  @Override
  public void routesChanged(List<RouteChange> changes) {
    for (RouteChange change : changes) {
      if (change.nlri().isPathReport()) {
        PathId.of(change.nlri()).ifPresent(id -> apply(id, change));
      }
    }
  }

  @Override
  public void stalenessChanged(List<RouteChange> changes) {
    routesChanged(changes);
  }

  private void apply(PathId id, RouteChange change) {
    reporting.add(id.headend());
    if (id.cameByBgp()) {
      Key key = new Key(id.headend(), id.path());
      List<HeldRoute> routes = new ArrayList<>(reports.getOrDefault(key, List.of()));
      routes.removeIf(route -> route.nlri().equals(change.nlri()));
      routes.addAll(change.received());
      if (routes.isEmpty()) {
        reports.remove(key);
      } else {
        reports.put(key, List.copyOf(routes));
      }
    }
  }
}
