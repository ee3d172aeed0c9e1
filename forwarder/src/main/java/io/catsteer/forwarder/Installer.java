package io.catsteer.forwarder;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.forwarder.Placement.Encapsulated;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings the kernel into line with the policies and routes that it is given.
 *
 * <p>A changed list gets a new slot. Its routes go in first, one nftables transaction then moves
 * the policy over, and the old routes go last. So a packet meets the old policy or the new one.
 */
final class Installer {
  private final ForwarderSettings settings;
  private final RouteTables tables;
  private final NftTable nft;
  private final SteeredPrefixes destinations;
  private final Map<PolicyKey, ResolvedPolicy> policies = new HashMap<>();
  private final Map<PolicyKey, Placement> placements = new ConcurrentHashMap<>();
  private final Set<PolicyKey> changed = new HashSet<>();

  /** Starts anywhere, so as not to meet the pins of a former run's instances. */
  private long nextTag = ThreadLocalRandom.current().nextLong(1, 1L << 31);

  Installer(ForwarderSettings settings, RouteTables tables, NftTable nft) {
    this.settings = settings;
    this.tables = tables;
    this.nft = nft;
    destinations = new SteeredPrefixes(settings);
  }

  void put(ResolvedPolicy policy) {
    if (!policy.equals(policies.put(policy.key(), policy))) {
      destinations.put(policy);
      changed.add(policy.key());
    }
  }

  void put(Prefix prefix, SteeredPrefixes.@Nullable ColoredRoute route) {
    destinations.put(prefix, route);
  }

  /** Returns the policies that are in the kernel. Any thread may ask. */
  Collection<Placement> placements() {
    return placements.values();
  }

  /** Installs what has changed. After a failure, only {@link #installAll} may follow. */
  void installChanges() {
    install(Set.of(), Set.of(), new HashSet<>());
  }

  /** Reads what the kernel holds, keeps its pins, and writes all else anew. */
  void installAll() {
    nft.load();
    changed.addAll(policies.keySet());
    install(nft.policies(), Sets.union(nft.destinations(), destinations.routed()), tables.places());
    tables.repair();
  }

  private void install(
      Set<String> foundChains, Set<Prefix> otherPrefixes, Set<RouteTables.Place> oldRoutes) {
    SteeredPrefixes.Moves moves = destinations.settle();
    changed.addAll(moves.policies());
    Map<RouteTables.Place, String> newRoutes = new LinkedHashMap<>();
    Map<PolicyKey, Placement> placed = new TreeMap<>();
    for (PolicyKey key : changed) {
      Placement old = placements.get(key);
      if (old != null) {
        oldRoutes.addAll(old.routes(tables).keySet());
      }
      Set<Prefix> prefixes = destinations.of(key);
      if (!prefixes.isEmpty()) {
        ResolvedPolicy policy = requireNonNull(policies.get(key));
        Placement next =
            new Placement(policy, prefixes, tags(policy, old), slots(policy, prefixes, old));
        placed.put(key, next);
        newRoutes.putAll(next.routes(tables));
      }
    }
    tables.put(newRoutes);
    placed.values().forEach(nft::put);
    for (Prefix prefix : Sets.union(moves.prefixes(), otherPrefixes)) {
      if (!destinations.isSteered(prefix)) {
        nft.putDestination(prefix, destinations.routed().contains(prefix) ? Ruleset.EXEMPT : null);
      }
    }
    Set<String> unclaimed = new HashSet<>(foundChains);
    for (PolicyKey key : changed) {
      unclaimed.remove(Placement.chain(key));
      if (!placed.containsKey(key)) {
        retire(key);
      }
    }
    unclaimed.forEach(chain -> nft.remove(chain, Map.of()));
    nft.commit();
    placements.putAll(placed);
    changed.stream().filter(key -> !placed.containsKey(key)).forEach(placements::remove);
    changed.clear();
    tables.remove(Sets.difference(oldRoutes, newRoutes.keySet()));
  }

  private void retire(PolicyKey key) {
    ResolvedPolicy policy = policies.get(key);
    nft.remove(Placement.chain(key), policy == null ? Map.of() : dormantTags(policy));
    if (policy != null && !policy.takesTraffic() && policy.named().isEmpty()) {
      policies.remove(key);
    }
  }

  private Map<String, Long> tags(ResolvedPolicy policy, @Nullable Placement old) {
    if (policy.drops()) {
      return dormantTags(policy);
    }
    Map<String, Long> known = new HashMap<>(nft.tags(Placement.chain(policy.key())));
    if (old != null) {
      old.tags().forEach(known::putIfAbsent);
    }
    Map<String, Long> tags = new LinkedHashMap<>();
    policy
        .targets()
        .forEach(
            target ->
                tags.put(target.csciId(), known.computeIfAbsent(target.csciId(), id -> nextTag++)));
    return tags;
  }

  /**
   * While no list is valid no flow is pinned elsewhere, so each can go on when its list is back.
   */
  private Map<String, Long> dormantTags(ResolvedPolicy policy) {
    return policy.targets().isEmpty()
        ? Map.copyOf(
            Maps.filterKeys(nft.tags(Placement.chain(policy.key())), policy.named()::contains))
        : Map.of();
  }

  private Map<Encapsulated, Integer> slots(
      ResolvedPolicy policy, Set<Prefix> prefixes, @Nullable Placement old) {
    Map<Encapsulated, Integer> before = old == null ? Map.of() : old.slots();
    List<Encapsulated> lists =
        policy.targets().stream()
            .flatMap(target -> target.legs().stream())
            .map(Encapsulated::of)
            .toList();
    Set<Integer> taken =
        lists.stream()
            .flatMap(list -> Stream.ofNullable(before.get(list)))
            .collect(toCollection(HashSet::new));
    Map<Encapsulated, Integer> slots = new LinkedHashMap<>();
    for (Encapsulated list : lists) {
      taken.add(
          slots.computeIfAbsent(
              list,
              unused -> before.containsKey(list) ? before.get(list) : freeSlot(taken, prefixes)));
    }
    return slots;
  }

  /** Prefers a slot that packets for these prefixes cannot be using. */
  private int freeSlot(Set<Integer> taken, Set<Prefix> prefixes) {
    Supplier<IntStream> free =
        () -> IntStream.rangeClosed(1, settings.lastSlot()).filter(slot -> !taken.contains(slot));
    return free.get()
        .filter(
            slot -> prefixes.stream().noneMatch(prefix -> tables.holds(tables.place(prefix, slot))))
        .findFirst()
        .orElseGet(() -> free.get().findFirst().orElseThrow());
  }
}
