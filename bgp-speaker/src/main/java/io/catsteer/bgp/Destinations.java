package io.catsteer.bgp;

import static java.util.Objects.requireNonNull;

import io.catsteer.bgp.message.Nlri;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Numbers destinations densely, and finds them by NLRI. It is a hash table whose chains are slot
 * numbers: a HashMap's entries would be a tenth of the RIB, and much of the collector's work.
 */
final class Destinations {
  private static final int NONE = -1;

  /** A peer cannot know it, and so cannot choose routes that fall into one chain. */
  private final long seed = ThreadLocalRandom.current().nextLong();

  private @Nullable Destination[] bySlot = new Destination[0];
  private int[] hashes = {};

  /** For each slot, the next in its chain, or for a free one the next that is free. */
  private int[] next = {};

  private int[] chains = {};
  private int firstFree = NONE;
  private int slots;

  Destinations() {
    grow();
  }

  /** Returns one more than the highest slot that has been used. */
  int slots() {
    return slots;
  }

  /** Returns null for a slot that is free. */
  @Nullable Destination at(int slot) {
    return bySlot[slot];
  }

  @Nullable Destination find(Nlri nlri) {
    return find(nlri, nlri.hash(seed));
  }

  private @Nullable Destination find(Nlri nlri, int hash) {
    for (int slot = chains[chainOf(hash)]; slot != NONE; slot = next[slot]) {
      if (hashes[slot] == hash && requireNonNull(bySlot[slot]).nlri.equals(nlri)) {
        return bySlot[slot];
      }
    }
    return null;
  }

  Destination findOrAdd(Nlri nlri) {
    int hash = nlri.hash(seed);
    Destination destination = find(nlri, hash);
    if (destination == null) {
      int slot = takeSlot();
      destination = new Destination(nlri, slot);
      bySlot[slot] = destination;
      hashes[slot] = hash;
      link(slot);
    }
    return destination;
  }

  void remove(Destination destination) {
    int slot = destination.slot;
    int chain = chainOf(hashes[slot]);
    if (chains[chain] == slot) {
      chains[chain] = next[slot];
    } else {
      int before = chains[chain];
      while (next[before] != slot) {
        before = next[before];
      }
      next[before] = next[slot];
    }
    bySlot[slot] = null;
    next[slot] = firstFree;
    firstFree = slot;
  }

  private int takeSlot() {
    if (firstFree != NONE) {
      int slot = firstFree;
      firstFree = next[slot];
      return slot;
    }
    if (slots == bySlot.length) {
      grow();
    }
    return slots++;
  }

  /** Doubles a table that has no free slot. */
  private void grow() {
    int size = Math.max(16, 2 * slots);
    bySlot = Arrays.copyOf(bySlot, size);
    hashes = Arrays.copyOf(hashes, size);
    next = new int[size];
    chains = new int[size];
    Arrays.fill(chains, NONE);
    for (int slot = 0; slot < slots; slot++) {
      link(slot);
    }
  }

  private void link(int slot) {
    int chain = chainOf(hashes[slot]);
    next[slot] = chains[chain];
    chains[chain] = slot;
  }

  private int chainOf(int hash) {
    return hash & (chains.length - 1);
  }
}
