package io.catsteer.forwarder;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.catsteer.bgp.message.Prefix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the forwarder's nftables table back. What is not there reads as empty. */
record RulesetReader(Programs programs) {
  private static final Pattern PIN = Pattern.compile(" \\. (0x\\p{XDigit}{8})");

  private static final Pattern BUSY = Pattern.compile("(?m)^[^:\\n]*:(\\d+):.* busy$");

  /** An element of the set {@code instances}. */
  record Tagged(long tag, String chain, String csciId, long packets, long octets) {}

  Set<String> chains() {
    return programs.nftList("chain", "list chains inet").stream()
        .filter(RulesetReader::isOurs)
        .map(chain -> chain.path("name").asText())
        .collect(toSet());
  }

  /**
   * Returns a chain that has lost its rules. To list a chain, nft would fetch every pin. So this
   * rehearses deleting each chain's counter, which the kernel refuses while a rule holds it.
   */
  Optional<String> firstEmptied(List<String> chains) {
    String prefix = "delete counter " + Ruleset.TABLE + " ";
    String errors =
        programs.nftObjections(
            chains.stream().map(name -> prefix + name + "\n").collect(joining()));
    Set<String> held = BUSY.matcher(errors).results().map(line -> line.group(1)).collect(toSet());
    return IntStream.range(0, chains.size())
        .filter(i -> !held.contains(Integer.toString(i + 1)))
        .mapToObj(chains::get)
        .findFirst();
  }

  Map<Prefix, String> verdicts(IpVersion version) {
    Map<Prefix, String> verdicts = new HashMap<>();
    for (JsonNode pair : elements("map", version.map)) {
      JsonNode key = pair.path(0).path("concat");
      JsonNode chain = pair.path(1).path("goto").path("target");
      verdicts.put(
          Prefix.parse(key.path(0).asText() + "/" + key.path(1).asText()),
          chain.isMissingNode() ? Ruleset.EXEMPT : "goto " + chain.asText());
    }
    return verdicts;
  }

  List<Tagged> instances() {
    List<Tagged> instances = new ArrayList<>();
    for (JsonNode wrapped : elements("set", "instances")) {
      JsonNode element = wrapped.path("elem");
      JsonNode counter = element.path("counter");
      List<String> words = Splitter.on(' ').splitToList(element.path("comment").asText());
      if (words.size() == 2) {
        instances.add(
            new Tagged(
                element.path("val").asLong(),
                words.get(0),
                words.get(1),
                counter.path("packets").asLong(),
                counter.path("bytes").asLong()));
      }
    }
    return instances;
  }

  /** Returns the tag of every pin. There may be millions, so they are read as they are printed. */
  Multiset<Long> pins() {
    Multiset<Long> tags = HashMultiset.create();
    programs.nftLines(
        "list set " + Ruleset.TABLE + " pins",
        line -> PIN.matcher(line).results().forEach(pin -> tags.add(Long.decode(pin.group(1)))));
    return tags;
  }

  int pinsSize() {
    return programs.nftList("set", "--terse list sets inet").stream()
        .filter(set -> isOurs(set) && set.path("name").asText().equals("pins"))
        .mapToInt(set -> set.path("size").asInt())
        .sum();
  }

  long unpinnedPackets() {
    return elements("set", "instances")
        .valueStream()
        .map(wrapped -> wrapped.path("elem"))
        .filter(element -> element.path("val").asLong(-1) == Ruleset.UNPINNED)
        .mapToLong(element -> element.path("counter").path("packets").asLong())
        .sum();
  }

  private JsonNode elements(String kind, String name) {
    return programs.nftList(kind, "list " + kind + " " + Ruleset.TABLE + " " + name).stream()
        .findFirst()
        .orElse(MissingNode.getInstance())
        .path("elem");
  }

  private static boolean isOurs(JsonNode object) {
    return Ruleset.TABLE.equals("inet " + object.path("table").asText());
  }
}
