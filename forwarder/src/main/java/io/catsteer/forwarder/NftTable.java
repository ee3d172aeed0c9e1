package io.catsteer.forwarder;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.collect.TreeMultiset;
import io.catsteer.bgp.message.Prefix;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Remembers what the forwarder's nftables table holds, and sends the kernel only differences. */
final class NftTable {
  /** nft builds a transaction in memory, so a large change goes as several, of whole policies. */
  private static final int TRANSACTION_CHARACTERS = 1 << 20;

  /** The kernel answers for each chain, and the answers must fit a socket's buffer. */
  private static final int CHAINS_A_CHECK = 100;

  /** Stands for rules that were found, and equals none that would be written. */
  private static final List<String> UNKNOWN = List.of("# as found in the kernel");

  private final ForwarderSettings settings;
  private final Programs programs;
  private final RulesetReader reader;

  private final NavigableMap<String, List<String>> chains = new TreeMap<>();

  private final Map<String, Map<String, Long>> tags = new HashMap<>();
  private final Map<Prefix, String> verdicts = new HashMap<>();
  private final Map<IpVersion, TreeMultiset<Integer>> lengths = new EnumMap<>(IpVersion.class);
  private final StringBuilder pending = new StringBuilder();
  private List<String> steerRules = List.of();
  private String lastChecked = "";

  NftTable(ForwarderSettings settings, Programs programs) {
    this.settings = settings;
    this.programs = programs;
    reader = new RulesetReader(programs);
  }

  /** Forgets all, makes what is missing of the table, and learns what it holds. */
  void load() {
    pending.setLength(0);
    chains.clear();
    tags.clear();
    verdicts.clear();
    lengths.clear();
    steerRules = UNKNOWN;
    if (settings.dryRun()) {
      return;
    }
    programs.nft(Ruleset.declarations(settings));
    reader.chains().stream()
        .filter(name -> name.startsWith("color_"))
        .forEach(name -> chains.put(name, UNKNOWN));
    reader
        .instances()
        .forEach(
            found ->
                tags.computeIfAbsent(found.chain(), chain -> new HashMap<>())
                    .put(found.csciId(), found.tag()));
    for (IpVersion version : IpVersion.values()) {
      reader.verdicts(version).forEach(this::remember);
    }
  }

  /** Returns the name of every chain that has rules or tags. */
  Set<String> policies() {
    return Sets.union(chains.keySet(), tags.keySet()).immutableCopy();
  }

  Set<Prefix> destinations() {
    return Set.copyOf(verdicts.keySet());
  }

  Map<String, Long> tags(String chain) {
    return tags.getOrDefault(chain, Map.of());
  }

  /** Replaces a policy's rules, tags and destinations within one transaction. */
  void put(Placement placement) {
    String chain = placement.chain();
    putTags(chain, placement.tags());
    List<String> rules = PolicyChain.rules(settings, placement);
    if (!rules.equals(chains.put(chain, rules))) {
      pending.append(Ruleset.chain(chain, rules));
    }
    placement.destinations().forEach(prefix -> putDestination(prefix, "goto " + chain));
    if (pending.length() > TRANSACTION_CHARACTERS) {
      commit();
    }
  }

  void putDestination(Prefix prefix, @Nullable String verdict) {
    if (Objects.equals(verdict, verdicts.get(prefix))) {
      return;
    }
    if (verdicts.remove(prefix) != null) {
      lengths(IpVersion.of(prefix)).remove(prefix.length());
      pending.append(Ruleset.deleteDestination(prefix));
    }
    if (verdict != null) {
      remember(prefix, verdict);
      pending.append(Ruleset.addDestination(prefix, verdict));
    }
  }

  /** Removes a chain that no destination leads to, and all its tags but these. */
  void remove(String chain, Map<String, Long> keptTags) {
    if (chains.remove(chain) != null) {
      pending.append(Ruleset.deleteChain(chain));
    }
    putTags(chain, keptTags);
  }

  void commit() {
    List<String> rules = new ArrayList<>();
    lengths.forEach(
        (version, inUse) -> rules.addAll(Ruleset.steerRules(version, inUse.elementSet())));
    if (!rules.equals(steerRules)) {
      steerRules = rules;
      pending.append(Ruleset.chain(Ruleset.STEER, rules));
    }
    if (!pending.isEmpty() && !settings.dryRun()) {
      programs.nft(pending.toString());
    }
    pending.setLength(0);
    pending.trimToSize();
  }

  /**
   * Names a part that is no longer as it was written. Of many policies, some are checked each time.
   */
  Optional<String> damage() {
    List<String> turn =
        chains.tailMap(lastChecked, false).keySet().stream().limit(CHAINS_A_CHECK).toList();
    lastChecked =
        turn.isEmpty() || turn.contains(chains.lastKey()) ? "" : turn.get(turn.size() - 1);
    Optional<String> emptied =
        reader.firstEmptied(
            Stream.of(Ruleset.HOOKS, List.of(Ruleset.STEER), turn).flatMap(List::stream).toList());
    if (emptied.isPresent()) {
      return emptied.map(chain -> "chain " + chain);
    }
    for (IpVersion version : settings.versions()) {
      if (!reader
          .verdicts(version)
          .equals(Maps.filterKeys(verdicts, prefix -> IpVersion.of(prefix) == version))) {
        return Optional.of("map " + version.map);
      }
    }
    return reader.instances().size() == tags.values().stream().mapToInt(Map::size).sum()
        ? Optional.empty()
        : Optional.of("set instances");
  }

  /** Returns the input of {@code nft -f} that makes the whole table. */
  String script() {
    StringBuilder script = new StringBuilder(Ruleset.declarations(settings));
    chains.forEach(
        (chain, rules) -> {
          tags(chain).forEach((id, tag) -> script.append(Ruleset.addInstance(tag, chain, id)));
          script.append(Ruleset.chain(chain, rules));
        });
    verdicts.forEach((prefix, verdict) -> script.append(Ruleset.addDestination(prefix, verdict)));
    return script.append(Ruleset.chain(Ruleset.STEER, steerRules)).toString();
  }

  private void putTags(String chain, Map<String, Long> wanted) {
    Map<String, Long> old =
        requireNonNullElse(
            wanted.isEmpty() ? tags.remove(chain) : tags.put(chain, wanted), Map.of());
    Sets.difference(old.entrySet(), wanted.entrySet())
        .forEach(tag -> pending.append(Ruleset.deleteInstance(tag.getValue())));
    Sets.difference(wanted.entrySet(), old.entrySet())
        .forEach(tag -> pending.append(Ruleset.addInstance(tag.getValue(), chain, tag.getKey())));
  }

  private void remember(Prefix prefix, String verdict) {
    verdicts.put(prefix, verdict);
    lengths(IpVersion.of(prefix)).add(prefix.length());
  }

  private TreeMultiset<Integer> lengths(IpVersion version) {
    return lengths.computeIfAbsent(version, unused -> TreeMultiset.create());
  }
}
