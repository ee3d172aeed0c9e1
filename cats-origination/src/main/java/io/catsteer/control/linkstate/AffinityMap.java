package io.catsteer.control.linkstate;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The names of administrative groups, which travel as bits. A bit with no name of its own is called
 * {@code bit-N}.
 *
 * @param bits by name, from 0 (the least significant) to 255
 */
public record AffinityMap(Map<String, Integer> bits) {
  public static final AffinityMap NONE = new AffinityMap(Map.of());

  private static final int MAX_BIT = 255;
  private static final String UNNAMED = "bit-";

  public AffinityMap {
    bits = Map.copyOf(bits);
    Set<Integer> seen = new HashSet<>();
    for (int bit : new TreeMap<>(bits).values()) {
      checkArgument(bit >= 0 && bit <= MAX_BIT, "bit %s is outside 0 to %s", bit, MAX_BIT);
      checkArgument(seen.add(bit), "two affinities have bit %s", bit);
    }
  }

  /** Names the bits of 32-bit words, the first of which holds bits 0 to 31 (RFC 7308 §2.1). */
  public List<String> names(List<Long> words) {
    return IntStream.range(0, Math.min(32 * words.size(), MAX_BIT + 1))
        .filter(bit -> (words.get(bit / 32) >>> (bit % 32) & 1) != 0)
        .mapToObj(this::name)
        .toList();
  }

  /** Returns the fewest words that hold these names. */
  List<Long> words(Set<String> names) {
    List<Long> words = new ArrayList<>();
    for (String name : names) {
      int bit = bit(name);
      while (words.size() <= bit / 32) {
        words.add(0L);
      }
      words.set(bit / 32, words.get(bit / 32) | 1L << (bit % 32));
    }
    return words;
  }

  private String name(int bit) {
    return bits.entrySet().stream()
        .filter(entry -> entry.getValue() == bit)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(UNNAMED + bit);
  }

  private int bit(String name) {
    Integer bit = bits.get(name);
    if (bit == null && name.matches(UNNAMED + "\\d{1,3}")) {
      bit = Integer.valueOf(name.substring(UNNAMED.length()));
    }
    if (bit == null || bit > MAX_BIT) {
      throw new IllegalArgumentException(
          "BGP-LS needs a bit for the affinity '" + name + "': give it one in affinity-bits");
    }
    return bit;
  }
}
