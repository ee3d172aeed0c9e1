package io.catsteer.forwarder;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.bgp.headend.Resolver;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds how each segment list leaves this host, from the routes that others have installed (RFC
 * 9256 §5.1). Any thread may call {@link #whyNot}; the rest is for the forwarder's.
 */
final class Underlay implements Resolver {
  /** {@code ip} cuts the text of a longer SRv6 list short without a word. */
  private static final int MOST_SEGMENTS = 24;

  private final ForwarderSettings settings;
  private final Programs programs;
  private final RouteTables tables;
  private final Map<List<Sid>, Encapsulation> usable = new HashMap<>();
  private final Map<List<Sid>, String> faults = new ConcurrentHashMap<>();

  Underlay(ForwarderSettings settings, Programs programs, RouteTables tables) {
    this.settings = settings;
    this.programs = programs;
    this.tables = tables;
  }

  /** A list is taken as good until it has been looked up, so the headend never waits. */
  @Override
  public Optional<String> whyNot(PolicyKey policy, List<Sid> sids) {
    return Optional.ofNullable(faults.get(sids));
  }

  @Nullable Encapsulation encapsulation(List<Sid> sids) {
    return usable.get(sids);
  }

  /** Looks up the lists that are new, and tells whether any is at fault. */
  boolean learn(Set<List<Sid>> lists) {
    return resolve(
        lists.stream()
            .filter(sids -> !usable.containsKey(sids) && !faults.containsKey(sids))
            .toList());
  }

  /** Looks up these lists again and forgets all others. Tells whether a verdict has changed. */
  boolean refresh(Set<List<Sid>> lists) {
    usable.keySet().retainAll(lists);
    boolean forgotten = faults.keySet().retainAll(lists);
    return resolve(List.copyOf(lists)) || forgotten;
  }

  /** Like {@link #refresh}, and has the kernel try out even the lists that it took before. */
  boolean retry(Set<List<Sid>> lists) {
    usable.clear();
    return refresh(lists);
  }

  private boolean resolve(List<List<Sid>> lists) {
    Map<Sid, String> devices = devices(lists);
    Supplier<LabelTable> labels =
        Suppliers.memoize(() -> new LabelTable(programs.ipList("-family mpls route show")));
    Map<List<Sid>, String> bad = new HashMap<>();
    Map<List<Sid>, Encapsulation> changed = new HashMap<>();
    for (List<Sid> sids : lists) {
      Encapsulation found =
          sids.get(0) instanceof Srv6Sid ? srv6(sids, devices) : mpls(sids, labels.get());
      String fault = fault(sids, found);
      if (fault != null) {
        bad.put(sids, fault);
      } else if (found != null && !found.equals(usable.get(sids))) {
        changed.put(sids, found);
      }
    }
    Map<Encapsulation, String> refused = tables.tryOut(List.copyOf(changed.values()));
    changed.forEach(
        (sids, found) -> {
          if (refused.containsKey(found)) {
            bad.put(sids, explain(found, refused.get(found)));
          }
        });
    usable.putAll(changed);
    usable.keySet().removeAll(bad.keySet());
    boolean news = false;
    for (List<Sid> sids : lists) {
      String fault = bad.get(sids);
      news |= !Objects.equals(fault, fault == null ? faults.remove(sids) : faults.put(sids, fault));
    }
    return news;
  }

  private @Nullable String fault(List<Sid> sids, @Nullable Encapsulation found) {
    Sid first = sids.get(0);
    if (sids.size() > MOST_SEGMENTS) {
      return "the forwarder pushes at most " + MOST_SEGMENTS + " segments";
    }
    if (first instanceof Srv6Sid sid && settings.allows(Prefix.host(sid.address()))) {
      return first
          + " lies in forwarder.prefixes, so its packets would be steered again: narrow the prefixes";
    }
    if (found != null) {
      return null;
    }
    if (first instanceof Srv6Sid) {
      return "the kernel has no route to " + first;
    }
    return "the kernel's label table leads nowhere for "
        + first
        + (Files.exists(Path.of("/proc/sys/net/mpls")) ? "" : ": load the module mpls_router");
  }

  private static String explain(Encapsulation refused, String error) {
    if (!error.contains("not supported")) {
      return "the kernel refuses its route: " + error;
    }
    return refused instanceof Encapsulation.Srv6
        ? "this kernel cannot push SRv6 headers: use one built with CONFIG_IPV6_SEG6_LWTUNNEL"
        : "this kernel cannot push labels: load the module mpls_iptunnel";
  }

  private static @Nullable Encapsulation srv6(List<Sid> sids, Map<Sid, String> devices) {
    String device = devices.get(sids.get(0));
    return device == null ? null : new Encapsulation.Srv6(sids, device);
  }

  private static @Nullable Encapsulation mpls(List<Sid> sids, LabelTable labels) {
    List<Encapsulation.LabelHop> hops =
        labels.hops(sids.stream().map(sid -> ((MplsLabel) sid).value()).toList());
    return hops.isEmpty() ? null : new Encapsulation.Mpls(hops);
  }

  /** Returns the device toward each first SRv6 SID that has a route. */
  private Map<Sid, String> devices(List<List<Sid>> lists) {
    List<Sid> sids =
        lists.stream()
            .map(list -> list.get(0))
            .filter(Srv6Sid.class::isInstance)
            .distinct()
            .toList();
    Programs.Outcome outcome =
        programs.ipBatch(IpVersion.V6, Lists.transform(sids, sid -> "route get " + sid));
    Iterator<String> answers = outcome.output().lines().iterator();
    Map<Sid, String> devices = new HashMap<>();
    for (int i = 0; i < sids.size(); i++) {
      if (!outcome.errors().containsKey(i) && answers.hasNext()) {
        String device = Programs.parse(answers.next()).path(0).path("dev").asText("lo");
        // The kernel makes any IPv6 route through the loopback device a reject route.
        if (!device.equals("lo")) {
          devices.put(sids.get(i), device);
        }
      }
    }
    return devices;
  }
}
