package io.catsteer.forwarder;

import static java.util.Comparator.comparing;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.catsteer.bgp.message.Prefix;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the kernel's counters. It runs on the caller's thread, so it holds up no change. */
public final class ForwarderCounters {
  private static final Logger LOG = LoggerFactory.getLogger(ForwarderCounters.class);
  private static final int PATIENCE_SECONDS = 3;

  /** Listing the pins takes as long as there are pins, so it gets a tenth of the time at most. */
  private static final int REST = 9;

  private final RulesetReader reader;
  private final Collection<Placement> placements;
  private final boolean dryRun;
  private CompletableFuture<Void> listing = CompletableFuture.completedFuture(null);
  private volatile Multiset<Long> pins = HashMultiset.create();
  private volatile long nextListing = System.nanoTime();

  ForwarderCounters(RulesetReader reader, Collection<Placement> placements, boolean dryRun) {
    this.reader = reader;
    this.placements = placements;
    this.dryRun = dryRun;
  }

  /** Returns every instance of every installed policy, by color and endpoint. */
  public List<InstanceTraffic> instances(boolean withFlows) {
    Map<Long, RulesetReader.Tagged> counted = new HashMap<>();
    if (!dryRun) {
      reader.instances().forEach(found -> counted.put(found.tag(), found));
    }
    Multiset<Long> flows = withFlows ? pins() : HashMultiset.create();
    List<InstanceTraffic> instances = new ArrayList<>();
    for (Placement placement :
        placements.stream().sorted(comparing(each -> each.policy().key())).toList()) {
      ResolvedPolicy policy = placement.policy();
      List<Prefix> destinations =
          placement.destinations().stream()
              .sorted(comparing(Prefix::address).thenComparingInt(Prefix::length))
              .toList();
      double total = policy.targets().stream().mapToDouble(ResolvedPolicy.Target::weight).sum();
      for (ResolvedPolicy.Target target : policy.targets()) {
        long tag = placement.tag(target);
        RulesetReader.Tagged found = counted.get(tag);
        instances.add(
            new InstanceTraffic(
                policy.key(),
                policy.service(),
                destinations,
                target.csciId().equals(ResolvedPolicy.NO_ID) ? null : target.csciId(),
                target.weight() / total,
                found == null ? 0 : found.packets(),
                found == null ? 0 : found.octets(),
                flows.count(tag)));
      }
    }
    return instances;
  }

  /** Returns how many pins take up room, with those of instances that are gone. */
  public int pinsInUse() {
    return pins().size();
  }

  /**
   * Returns how many packets were placed by their hash alone, since there was no room for a pin.
   */
  public long unpinnedPackets() {
    return dryRun ? 0 : reader.unpinnedPackets();
  }

  /** Returns the count before, if a new one takes long. */
  private synchronized Multiset<Long> pins() {
    if (!dryRun && listing.isDone() && System.nanoTime() - nextListing >= 0) {
      listing = CompletableFuture.runAsync(this::list, Programs.ASIDE);
      listing.copy().completeOnTimeout(null, PATIENCE_SECONDS, SECONDS).join();
    }
    return pins;
  }

  private void list() {
    long start = System.nanoTime();
    try {
      pins = reader.pins();
    } catch (ForwarderException e) {
      LOG.warn("cannot count the pins: {}", e.getMessage());
    }
    long end = System.nanoTime();
    nextListing = end + REST * (end - start);
  }
}
