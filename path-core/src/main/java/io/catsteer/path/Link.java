package io.catsteer.path;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link, between two nodes given by name.
 *
 * @param bandwidth in bit/s; zero if unknown, which meets no minimum
 * @param labels its Adj-SIDs, of which paths use the first
 * @param srv6Sids its End.X SIDs, of which paths use the first
 * @param adjacencies the areas and data planes that it serves. With none, it serves both data
 *     planes of {@link Area#DEFAULT} at {@code igpMetric}
 * @param unknown the attributes whose values here are only assumed, and so meet no constraint
 * @param shutdown whether it is being taken out of service (RFC 8379), so that no path may use it
 * @param addresses those of the interface by which it leaves {@code from}
 */
public record Link(
    String from,
    String to,
    long igpMetric,
    long teMetric,
    Duration delay,
    long bandwidth,
    Set<String> affinities,
    Set<Long> srlgs,
    List<MplsLabel> labels,
    List<Srv6Sid> srv6Sids,
    @Nullable Queuing queuing,
    List<Adjacency> adjacencies,
    Set<Attribute> unknown,
    boolean shutdown,
    Set<IpAddress> addresses) {
  public static final long DEFAULT_METRIC = 10;
  public static final long MAX_METRIC = 0xFFFF_FFFFL;
  public static final Duration MAX_DELAY = Duration.ofHours(1);

  /** What a link's source may have failed to say. */
  public enum Attribute {
    IGP_METRIC,
    TE_METRIC,
    DELAY,
    AFFINITY,
    SRLG
  }

  public Link {
    checkArgument(!from.equals(to), "a link cannot join %s to itself", from);
    checkArgument(
        igpMetric >= 1 && igpMetric <= MAX_METRIC,
        "igp-metric %s is outside 1 to %s",
        igpMetric,
        MAX_METRIC);
    checkArgument(
        teMetric >= 0 && teMetric <= MAX_METRIC,
        "te-metric %s is outside 0 to %s",
        teMetric,
        MAX_METRIC);
    checkArgument(
        !delay.isNegative() && delay.compareTo(MAX_DELAY) <= 0,
        "a link's delay must be between zero and an hour");
    checkArgument(bandwidth >= 0, "bandwidth cannot be negative");
    affinities = Sorted.copyOf(affinities);
    srlgs = Sorted.copyOf(srlgs);
    labels = List.copyOf(labels);
    srv6Sids = List.copyOf(srv6Sids);
    adjacencies = Sorted.byText(adjacencies);
    unknown = Sorted.copyOf(unknown);
    addresses = Sorted.copyOf(addresses);
  }

  /** Makes a link of a network with one area, of which all is known. */
  public Link(
      String from,
      String to,
      long igpMetric,
      long teMetric,
      Duration delay,
      long bandwidth,
      Set<String> affinities,
      Set<Long> srlgs,
      List<MplsLabel> labels,
      List<Srv6Sid> srv6Sids,
      @Nullable Queuing queuing) {
    this(
        from,
        to,
        igpMetric,
        teMetric,
        delay,
        bandwidth,
        affinities,
        srlgs,
        labels,
        srv6Sids,
        queuing,
        List.of(),
        Set.of(),
        false,
        Set.of());
  }

  public static Builder builder(String from, String to) {
    return new Builder(from, to);
  }

  public Builder toBuilder() {
    return builder(from, to)
        .igpMetric(igpMetric)
        .teMetric(teMetric)
        .delay(delay)
        .bandwidth(bandwidth)
        .affinities(affinities)
        .srlgs(srlgs)
        .labels(labels)
        .srv6Sids(srv6Sids)
        .queuing(queuing)
        .adjacencies(adjacencies)
        .unknown(unknown)
        .shutdown(shutdown)
        .addresses(addresses);
  }

  /** Returns the other direction, alike but for the SIDs and addresses, which belong to one. */
  public Link reversed() {
    return new Link(
        to,
        from,
        igpMetric,
        teMetric,
        delay,
        bandwidth,
        affinities,
        srlgs,
        List.of(),
        List.of(),
        queuing,
        adjacencies,
        unknown,
        shutdown,
        Set.of());
  }

  /** Returns the SID that forces a packet over this link, if there is one. */
  public @Nullable Sid sid(DataPlane plane) {
    List<? extends Sid> sids = plane == DataPlane.MPLS ? labels : srv6Sids;
    return sids.isEmpty() ? null : sids.get(0);
  }

  List<Adjacency> adjacenciesIn(DataPlane plane) {
    return adjacencies.isEmpty()
        ? List.of(new Adjacency(Area.DEFAULT, plane, igpMetric))
        : adjacencies.stream().filter(adjacency -> adjacency.plane() == plane).toList();
  }

  /** Starts with the default IGP metric, a TE metric that follows it, and no delay. */
  public static final class Builder {
    private final String from;
    private final String to;
    private long igpMetric = DEFAULT_METRIC;
    private @Nullable Long teMetric;
    private Duration delay = Duration.ZERO;
    private long bandwidth;
    private Set<String> affinities = Set.of();
    private Set<Long> srlgs = Set.of();
    private List<MplsLabel> labels = List.of();
    private List<Srv6Sid> srv6Sids = List.of();
    private @Nullable Queuing queuing;
    private List<Adjacency> adjacencies = List.of();
    private Set<Attribute> unknown = Set.of();
    private boolean shutdown;
    private Set<IpAddress> addresses = Set.of();

    private Builder(String from, String to) {
      this.from = from;
      this.to = to;
    }

    public Builder igpMetric(long igpMetric) {
      this.igpMetric = igpMetric;
      return this;
    }

    public Builder teMetric(long teMetric) {
      this.teMetric = teMetric;
      return this;
    }

    public Builder delay(Duration delay) {
      this.delay = delay;
      return this;
    }

    public Builder bandwidth(long bitsPerSecond) {
      this.bandwidth = bitsPerSecond;
      return this;
    }

    public Builder affinities(Collection<String> affinities) {
      this.affinities = Set.copyOf(affinities);
      return this;
    }

    public Builder srlgs(Collection<Long> srlgs) {
      this.srlgs = Set.copyOf(srlgs);
      return this;
    }

    public Builder labels(List<MplsLabel> labels) {
      this.labels = labels;
      return this;
    }

    public Builder srv6Sids(List<Srv6Sid> srv6Sids) {
      this.srv6Sids = srv6Sids;
      return this;
    }

    public Builder queuing(@Nullable Queuing queuing) {
      this.queuing = queuing;
      return this;
    }

    public Builder adjacencies(Collection<Adjacency> adjacencies) {
      this.adjacencies = List.copyOf(adjacencies);
      return this;
    }

    public Builder unknown(Collection<Attribute> unknown) {
      this.unknown = Set.copyOf(unknown);
      return this;
    }

    public Builder shutdown(boolean shutdown) {
      this.shutdown = shutdown;
      return this;
    }

    public Builder addresses(Collection<IpAddress> addresses) {
      this.addresses = Set.copyOf(addresses);
      return this;
    }

    public Link build() {
      long te = teMetric != null ? teMetric : igpMetric;
      return new Link(
          from,
          to,
          igpMetric,
          te,
          delay,
          bandwidth,
          affinities,
          srlgs,
          labels,
          srv6Sids,
          queuing,
          adjacencies,
          unknown,
          shutdown,
          addresses);
    }
  }
}
