package io.catsteer.control.linkstate;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.Msd;
import io.catsteer.bgp.linkstate.TlvType;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.path.Area;
import io.catsteer.srpolicy.model.IpAddress;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the feeds say of one router, in all its IGPs. */
final class Router {
  /** Its name in each IGP. */
  final Set<NodeKey> keys = new LinkedHashSet<>();

  final Set<Area> areas = new LinkedHashSet<>();
  final Set<IpAddress> routerIds = new LinkedHashSet<>();

  private final ListMultimap<LinkStateNlri.Kind, Advertisement> routes =
      MultimapBuilder.enumKeys(LinkStateNlri.Kind.class).arrayListValues().build();

  private @Nullable String hostName;

  private Router() {}

  /** Returns the routers that have a node route, by each of their keys. */
  static Map<NodeKey, Router> of(List<Advertisement> routes) {
    Map<NodeKey, Router> routers = new LinkedHashMap<>();
    for (Advertisement route : routes) {
      if (route.is(LinkStateNlri.Kind.NODE) && !route.local().isPseudonode()) {
        routers.computeIfAbsent(route.local(), unused -> new Router());
      }
      Optional.ofNullable(routers.get(route.local())).ifPresent(router -> router.add(route));
    }
    Map<Object, Router> byMark = new HashMap<>();
    for (Router router : List.copyOf(routers.values())) {
      Router whole = router;
      for (Object mark : router.marks()) {
        Router marked = byMark.computeIfAbsent(mark, unused -> router);
        Router other = requireNonNull(routers.get(marked.key()));
        if (other.mayBe(whole)) {
          whole.routes.values().forEach(other::add);
          whole.keys.forEach(key -> routers.put(key, other));
          whole = other;
        }
      }
    }
    return routers;
  }

  private void add(Advertisement route) {
    keys.add(route.local());
    areas.add(route.area());
    routes.put(route.nlri().kind(), route);
    if (route.is(LinkStateNlri.Kind.NODE) || route.is(LinkStateNlri.Kind.LINK)) {
      route.routerIds().forEach(routerIds::add);
    }
    if (hostName == null && route.is(LinkStateNlri.Kind.NODE)) {
      hostName =
          route
              .attribute()
              .first(TlvTypes.NODE_NAME)
              .map(name -> CharMatcher.javaIsoControl().removeFrom(name).strip())
              .map(name -> Normalizer.normalize(name, Normalizer.Form.NFC))
              .filter(name -> !name.isEmpty())
              .orElse(null);
    }
  }

  /** What shows it in another IGP. System IDs are reused too often to count without the name. */
  private List<Object> marks() {
    List<Object> marks = new ArrayList<>(routerIds);
    hostName().ifPresent(name -> marks.add(List.of(key().igpId(), name)));
    return marks;
  }

  /** A router is in an IGP only once, and in only one AS. */
  private boolean mayBe(Router other) {
    Set<IgpInstance> igps = new HashSet<>();
    return Stream.concat(keys.stream(), other.keys.stream()).allMatch(key -> igps.add(key.igp()))
        && (asNumbers().isEmpty()
            || other.asNumbers().isEmpty()
            || !Collections.disjoint(asNumbers(), other.asNumbers()));
  }

  private Set<Long> asNumbers() {
    return routes(LinkStateNlri.Kind.NODE).stream()
        .flatMap(route -> route.nlri().descriptors().all(TlvTypes.LOCAL_NODE).stream())
        .flatMap(node -> node.all(TlvTypes.AS).stream())
        .filter(as -> as != 0)
        .collect(toSet());
  }

  NodeKey key() {
    return keys.iterator().next();
  }

  List<Advertisement> routes(LinkStateNlri.Kind kind) {
    return routes.get(kind);
  }

  /** Returns the values of a TLV in those of its node routes that pass a test. */
  <T> List<T> values(TlvType<T> type, Predicate<Advertisement> which) {
    return routes(LinkStateNlri.Kind.NODE).stream()
        .filter(which)
        .flatMap(route -> route.attribute().all(type).stream())
        .toList();
  }

  Optional<String> hostName() {
    return Optional.ofNullable(hostName);
  }

  /** RFC 9086 §3.2. */
  Stream<IpAddress> bgpIdentifiers() {
    return routes(LinkStateNlri.Kind.NODE).stream()
        .flatMap(route -> route.nlri().descriptors().all(TlvTypes.LOCAL_NODE).stream())
        .flatMap(node -> node.all(TlvTypes.BGP_ROUTER_ID).stream())
        .filter(id -> !id.isUnspecified());
  }

  /** A link's depth overrides the node's (RFC 8491 §4), and a path may leave by any link. */
  Optional<Integer> msd(int type) {
    Optional<Integer> ofNode = depth(values(TlvTypes.NODE_MSD, any -> true), type);
    return routes(LinkStateNlri.Kind.LINK).stream()
        .map(link -> depth(link.attribute().all(TlvTypes.LINK_MSD), type).or(() -> ofNode))
        .flatMap(Optional::stream)
        .min(Comparator.naturalOrder())
        .or(() -> ofNode);
  }

  private static Optional<Integer> depth(List<List<Msd>> tlvs, int type) {
    return tlvs.stream()
        .flatMap(List::stream)
        .filter(msd -> msd.type() == type)
        .map(Msd::depth)
        .min(Comparator.naturalOrder());
  }
}
