package io.catsteer.control.linkstate;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import io.catsteer.bgp.linkstate.EndpointBehavior;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.PrefixSid;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.path.Area;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The node SIDs of one router, and the areas in which it announces each. */
final class NodeSids {
  /** RFC 8667 §2.1.1.1. */
  static final int ISIS_NODE_SID = 0x40;

  private static final int ISIS_READVERTISED_SID = 0x80;

  /** RFC 7794 §2.1. */
  private static final int ISIS_READVERTISED_PREFIX = 0x40;

  /** RFC 9552 §5.3.3.1. */
  private static final int ISIS_DOWN = 0x80;

  private static final int OSPF_INTRA_AREA = 1;

  /** A shorter prefix that covers a SID is a summary or a default route, and no locator. */
  private static final int SHORTEST_LOCATOR = 32;

  /**
   * One SID in one area.
   *
   * @param address the End SID, or the host prefix that has the index
   * @param sid the index, or the {@link Srv6Sid}
   * @param passedOn whether it came from another area or IGP
   */
  record Announced<T>(Area area, IpAddress address, T sid, boolean passedOn) {
    /** Returns what no other router of its IGP may have. */
    Stream<Object> claims() {
      return Stream.of(List.of(area.instance(), address), List.of(area.instance(), sid));
    }
  }

  private final List<Announced<Long>> indexes = new ArrayList<>();
  private final List<Announced<Srv6Sid>> endSids = new ArrayList<>();

  NodeSids(Router router, Areas areas, ImportNotes notes) {
    List<Advertisement> ipv6 = router.routes(LinkStateNlri.Kind.IPV6_PREFIX);
    SetMultimap<IpAddress, Area> withoutSid = HashMultimap.create();
    for (Advertisement route :
        Iterables.concat(router.routes(LinkStateNlri.Kind.IPV4_PREFIX), ipv6)) {
      if (areas.planesOf(route).contains(DataPlane.MPLS)) {
        addPrefix(route, withoutSid);
      }
    }
    router.routes(LinkStateNlri.Kind.SRV6_SID).forEach(route -> addEndSid(route, ipv6, notes));
    keepOwn(indexes);
    keepOwn(endSids);
    indexes.forEach(index -> withoutSid.remove(index.address(), index.area()));
    if (indexes.removeIf(index -> isOutrun(index, withoutSid.get(index.address()), areas))) {
      notes.add(
          "node SID not used, as its prefix is also announced without it", router.key().toString());
    }
  }

  private void addPrefix(Advertisement route, SetMultimap<IpAddress, Area> withoutSid) {
    Prefix prefix = route.nlri().prefix().orElse(null);
    if (prefix == null || !prefix.equals(Prefix.host(prefix.address()))) {
      return;
    }
    if (!isPassedOn(route)) {
      withoutSid.put(prefix.address(), route.area());
    }
    boolean isis = route.nlri().isIsis();
    for (PrefixSid sid : route.attribute().all(TlvTypes.PREFIX_SID)) {
      if (sid.algorithm() == 0 && !sid.isLabel() && (!isis || (sid.flags() & ISIS_NODE_SID) != 0)) {
        boolean passedOn =
            isPassedOn(route) || (isis && (sid.flags() & ISIS_READVERTISED_SID) != 0);
        indexes.add(new Announced<>(route.area(), prefix.address(), sid.sid(), passedOn));
      }
    }
  }

  /** An End SID can be reached in each area in which its router announces its locator. */
  private void addEndSid(Advertisement route, List<Advertisement> prefixes, ImportNotes notes) {
    EndpointBehavior behavior = route.attribute().first(TlvTypes.ENDPOINT_BEHAVIOR).orElse(null);
    IpAddress address = route.nlri().descriptors().first(TlvTypes.SRV6_SID).orElse(null);
    if (behavior == null || address == null || !behavior.isEnd() || behavior.algorithm() != 0) {
      return;
    }
    Srv6Sid sid = SidStructures.read(address, behavior, route.attribute(), notes);
    Optional<Prefix> locator =
        prefixes.stream()
            .filter(prefix -> prefix.area().equals(route.area()))
            .flatMap(prefix -> prefix.nlri().prefix().stream())
            .filter(prefix -> prefix.length() >= SHORTEST_LOCATOR && prefix.contains(address))
            .max(Comparator.comparingInt(Prefix::length));
    if (locator.isEmpty()) {
      endSids.add(new Announced<>(route.area(), address, sid, false));
      return;
    }
    for (Advertisement prefix : prefixes) {
      if (prefix.nlri().prefix().equals(locator)) {
        endSids.add(new Announced<>(prefix.area(), address, sid, isPassedOn(prefix)));
      }
    }
  }

  private static boolean isPassedOn(Advertisement prefix) {
    if (!prefix.nlri().isIsis()) {
      return prefix.nlri().descriptors().first(TlvTypes.OSPF_ROUTE_TYPE).orElse(OSPF_INTRA_AREA)
          != OSPF_INTRA_AREA;
    }
    Tlvs tlvs = prefix.attribute();
    int flags =
        tlvs.first(TlvTypes.PREFIX_FLAGS)
            .filter(octets -> octets.length() > 0)
            .map(octets -> (int) octets.toByteArray()[0])
            .orElse(0);
    return (flags & ISIS_READVERTISED_PREFIX) != 0
        || (tlvs.first(TlvTypes.IGP_FLAGS).orElse(0) & ISIS_DOWN) != 0
        || tlvs.all(TlvTypes.SRV6_LOCATOR).stream().anyMatch(it -> (it.flags() & ISIS_DOWN) != 0);
  }

  /** A border router passes on the prefixes of others too, and those SIDs do not lead to it. */
  private static <T> void keepOwn(List<Announced<T>> sids) {
    Set<IpAddress> own =
        sids.stream().filter(sid -> !sid.passedOn()).map(Announced::address).collect(toSet());
    sids.removeIf(sid -> !own.contains(sid.address()));
  }

  /** Another router of both areas may prefer the route that has no label. */
  private static boolean isOutrun(Announced<Long> index, Set<Area> withoutSid, Areas areas) {
    return withoutSid.stream()
        .filter(other -> areas.shareSeveralRouters(index.area(), other))
        .anyMatch(
            other ->
                other.kind() != Area.Kind.ISIS_LEVEL_2
                    || !other.instance().equals(index.area().instance()));
  }

  Set<Object> claims() {
    return Stream.concat(indexes.stream(), endSids.stream())
        .flatMap(Announced::claims)
        .collect(toSet());
  }

  /** Drops the SIDs that another router has too, and tells whether there were any. */
  boolean dropShared(Multiset<Object> claims) {
    Predicate<Announced<?>> shared = sid -> sid.claims().anyMatch(it -> claims.count(it) > 1);
    boolean anyIndex = indexes.removeIf(shared);
    return endSids.removeIf(shared) || anyIndex;
  }

  boolean hasIndexFor(IpAddress address) {
    return indexes.stream().anyMatch(index -> index.address().equals(address));
  }

  /**
   * Returns the indexes with the one to use first, which is that of the router ID if it has one.
   */
  Stream<Announced<Long>> indexes(IpAddress routerId) {
    return indexes.stream()
        .sorted(
            Comparator.<Announced<Long>, Boolean>comparing(it -> !it.address().equals(routerId))
                .thenComparing(Announced::address)
                .thenComparing(Announced::passedOn));
  }

  /** Returns the End SIDs with the one to use first, which is a uSID if there is one. */
  Stream<Announced<Srv6Sid>> endSids() {
    return endSids.stream()
        .sorted(
            Comparator.<Announced<Srv6Sid>, Boolean>comparing(
                    it -> !SidStructures.isMicro(it.sid()))
                .thenComparing(Announced::address)
                .thenComparing(Announced::passedOn));
  }
}
