package io.catsteer.forwarder;

import static java.util.stream.Collectors.joining;

import io.catsteer.bgp.message.Prefix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.Stream;

/**
 * The fixed parts of the forwarder's nftables table, and the words of the commands that change it.
 */
final class Ruleset {
  static final String TABLE = "inet catsteer";
  static final String STEER = "steer";
  static final List<String> HOOKS = List.of("prerouting", "output");

  /** The verdict for a prefix that follows the ordinary routes. */
  static final String EXEMPT = "return";

  /** The element of {@code instances} that counts the packets for which no pin had room. */
  static final long UNPINNED = 0;

  /** The hooks come after destination NAT, since the routes are chosen after it too. */
  private static final String DECLARATIONS =
      """
      table inet catsteer {
        set pins { typeof numgen inc mod 2 . numgen inc mod 2 . meta mark; flags dynamic, timeout; size %d; }
        set fragments { typeof numgen inc mod 2 . numgen inc mod 2 . meta mark; flags dynamic, timeout; size 65535; }
        set instances { type mark; counter; elements = { 0 comment "unpinned" }; }
        set with_ports { type inet_proto; elements = { 6, 17, 33, 132, 136 }; }
        set icmp_errors { type icmp_type; elements = { 3, 11, 12 }; }
        map destinations4 { type ipv4_addr . mark : verdict; }
        map destinations6 { type ipv6_addr . mark : verdict; }
        chain steer { }
        chain prerouting { type filter hook prerouting priority -90; policy accept; }
        chain output { type route hook output priority -90; policy accept; }
      }
      """;

  private Ruleset() {}

  /** Returns what makes the table, and keeps whatever it holds already. */
  static String declarations(ForwarderSettings settings) {
    return DECLARATIONS.formatted(settings.maxPins())
        + HOOKS.stream().map(hook -> chain(hook, hookRules(settings))).collect(joining());
  }

  /** A first fragment leaves its mark for the others, which have no ports to be known by. */
  private static List<String> hookRules(ForwarderSettings settings) {
    String slot = "meta mark & 0x%x".formatted(settings.markMask());
    List<String> rules = new ArrayList<>(List.of("jump " + STEER));
    for (IpVersion version : settings.versions()) {
      rules.add(
          "%s != 0 %s update @fragments { %s timeout 2s }"
              .formatted(slot, version.firstFragment(), PacketKey.datagram(version).with(slot)));
    }
    return rules;
  }

  /** One exact lookup for each prefix length in use; an interval map is rebuilt at every change. */
  static List<String> steerRules(IpVersion version, SortedSet<Integer> lengths) {
    return lengths.stream()
        .sorted(Comparator.reverseOrder())
        .map(
            length ->
                "%s daddr & %s . %s vmap @%s"
                    .formatted(
                        version.header,
                        version.netmask(length),
                        PacketKey.constant(length),
                        version.map))
        .toList();
  }

  /** The last rule holds a counter of the chain's name: see {@link RulesetReader#firstEmptied}. */
  static String chain(String name, List<String> rules) {
    String chain = TABLE + " " + name;
    return "add counter %1$s\nadd chain %1$s\nflush chain %1$s\n".formatted(chain)
        + Stream.concat(rules.stream(), Stream.of("counter name " + name))
            .map(rule -> "add rule " + chain + " " + rule + "\n")
            .collect(joining());
  }

  /** Adds the counter first, since deleting one that is missing would fail the transaction. */
  static String deleteChain(String name) {
    return "add counter %1$s\nflush chain %1$s\ndelete chain %1$s\ndelete counter %1$s\n"
        .formatted(TABLE + " " + name);
  }

  static String addDestination(Prefix prefix, String verdict) {
    return element("add", IpVersion.of(prefix).map, key(prefix) + " : " + verdict);
  }

  static String deleteDestination(Prefix prefix) {
    return element("delete", IpVersion.of(prefix).map, key(prefix));
  }

  /** The comment is how a later run learns what a tag stands for. */
  static String addInstance(long tag, String chain, String csciId) {
    return element("add", "instances", tag + " comment \"" + chain + " " + csciId + "\"");
  }

  static String deleteInstance(long tag) {
    return element("delete", "instances", Long.toString(tag));
  }

  private static String key(Prefix prefix) {
    return prefix.address() + " . " + prefix.length();
  }

  private static String element(String verb, String set, String element) {
    return verb + " element " + TABLE + " " + set + " { " + element + " }\n";
  }
}
