package io.catsteer.path;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Duration;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What every branch of a path must respect. The affinities are those of RFC 3209 §4.7.4.
 *
 * @param minBandwidth in bit/s; zero for none
 * @param includeAnyAffinity unless empty, each link has at least one of these
 * @param includeAllAffinity each link has all of these
 * @param excludeNodes names or aliases; one that the topology lacks excludes nothing
 * @param includeHops what every branch must pass, in this order
 * @param maxHops the most links on any branch
 */
public record Constraints(
    @Nullable Duration maxDelay,
    long minBandwidth,
    Set<String> includeAnyAffinity,
    Set<String> includeAllAffinity,
    Set<String> excludeAffinity,
    Set<Long> excludeSrlgs,
    Set<String> excludeNodes,
    List<LinkName> excludeLinks,
    List<Hop> includeHops,
    @Nullable Long maxIgpCost,
    @Nullable Long maxTeCost,
    @Nullable Long maxHops) {
  public static final Constraints NONE = builder().build();

  public Constraints {
    checkArgument(maxDelay == null || !maxDelay.isNegative(), "max-delay cannot be negative");
    checkArgument(minBandwidth >= 0, "min-bandwidth cannot be negative");
    includeAnyAffinity = Sorted.copyOf(includeAnyAffinity);
    includeAllAffinity = Sorted.copyOf(includeAllAffinity);
    excludeAffinity = Sorted.copyOf(excludeAffinity);
    excludeSrlgs = Sorted.copyOf(excludeSrlgs);
    excludeNodes = Sorted.copyOf(excludeNodes);
    excludeLinks = Sorted.byText(excludeLinks);
    includeHops = List.copyOf(includeHops);
    for (Long bound : new Long[] {maxIgpCost, maxTeCost, maxHops}) {
      checkArgument(bound == null || bound >= 0, "a bound on a metric cannot be negative");
    }
  }

  /** Makes constraints that name no link or hop, and bound nothing but the delay. */
  public Constraints(
      @Nullable Duration maxDelay,
      long minBandwidth,
      Set<String> includeAnyAffinity,
      Set<String> includeAllAffinity,
      Set<String> excludeAffinity,
      Set<Long> excludeSrlgs,
      Set<String> excludeNodes) {
    this(
        maxDelay,
        minBandwidth,
        includeAnyAffinity,
        includeAllAffinity,
        excludeAffinity,
        excludeSrlgs,
        excludeNodes,
        List.of(),
        List.of(),
        null,
        null,
        null);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Returns the links of a topology that no constraint bans. */
  public List<Link> allowedLinks(Topology topology) {
    BitSet banned = LinkRule.bannedByAny(LinkRule.of(topology, this));
    return IntStream.range(0, topology.links().size())
        .filter(i -> !banned.get(i))
        .mapToObj(topology.links()::get)
        .toList();
  }

  public Builder toBuilder() {
    return builder()
        .maxDelay(maxDelay)
        .minBandwidth(minBandwidth)
        .includeAnyAffinity(includeAnyAffinity)
        .includeAllAffinity(includeAllAffinity)
        .excludeAffinity(excludeAffinity)
        .excludeSrlgs(excludeSrlgs)
        .excludeNodes(excludeNodes)
        .excludeLinks(excludeLinks)
        .includeHops(includeHops)
        .maxIgpCost(maxIgpCost)
        .maxTeCost(maxTeCost)
        .maxHops(maxHops);
  }

  /** Starts with no constraint. */
  public static final class Builder {
    private @Nullable Duration maxDelay;
    private long minBandwidth;
    private Set<String> includeAny = Set.of();
    private Set<String> includeAll = Set.of();
    private Set<String> exclude = Set.of();
    private Set<Long> srlgs = Set.of();
    private Set<String> nodes = Set.of();
    private List<LinkName> excludeLinks = List.of();
    private List<Hop> includeHops = List.of();
    private @Nullable Long maxIgpCost;
    private @Nullable Long maxTeCost;
    private @Nullable Long maxHops;

    private Builder() {}

    public Builder maxDelay(@Nullable Duration maxDelay) {
      this.maxDelay = maxDelay;
      return this;
    }

    public Builder minBandwidth(long bitsPerSecond) {
      minBandwidth = bitsPerSecond;
      return this;
    }

    public Builder includeAnyAffinity(Collection<String> affinities) {
      includeAny = Set.copyOf(affinities);
      return this;
    }

    public Builder includeAllAffinity(Collection<String> affinities) {
      includeAll = Set.copyOf(affinities);
      return this;
    }

    public Builder excludeAffinity(Collection<String> affinities) {
      exclude = Set.copyOf(affinities);
      return this;
    }

    public Builder excludeSrlgs(Collection<Long> srlgs) {
      this.srlgs = Set.copyOf(srlgs);
      return this;
    }

    public Builder excludeNodes(Collection<String> nodes) {
      this.nodes = Set.copyOf(nodes);
      return this;
    }

    public Builder excludeLinks(Collection<LinkName> excludeLinks) {
      this.excludeLinks = List.copyOf(excludeLinks);
      return this;
    }

    public Builder includeHops(List<Hop> includeHops) {
      this.includeHops = includeHops;
      return this;
    }

    public Builder maxIgpCost(@Nullable Long maxIgpCost) {
      this.maxIgpCost = maxIgpCost;
      return this;
    }

    public Builder maxTeCost(@Nullable Long maxTeCost) {
      this.maxTeCost = maxTeCost;
      return this;
    }

    public Builder maxHops(@Nullable Long maxHops) {
      this.maxHops = maxHops;
      return this;
    }

    public Constraints build() {
      return new Constraints(
          maxDelay,
          minBandwidth,
          includeAny,
          includeAll,
          exclude,
          srlgs,
          nodes,
          excludeLinks,
          includeHops,
          maxIgpCost,
          maxTeCost,
          maxHops);
    }
  }
}
