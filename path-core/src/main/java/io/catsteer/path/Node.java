package io.catsteer.path;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A router.
 *
 * @param alias a second name, such as the city in a topology file
 * @param routerId the unspecified address for a router that announces none
 * @param label its node SID, as the router itself reads it
 * @param srgb null where labels mean the same on every router
 * @param srv6Sid its End SID
 * @param msd how many SIDs it can push as a headend
 * @param srv6Msd the same for SRv6, where that differs
 * @param overload whether it refuses transit traffic; paths may still start and end here
 * @param otherNames further names, such as a system ID. One that two nodes share names neither
 * @param otherRouterIds further router IDs, under the same rule
 * @param dataPlanes those that it forwards. The IGP routes through it all the same
 * @param memberships what it announces in each area. In an area that has no entry, it announces
 *     {@code label}, {@code srgb} and {@code srv6Sid} as its own
 */
public record Node(
    String name,
    @Nullable String alias,
    IpAddress routerId,
    @Nullable MplsLabel label,
    @Nullable Srgb srgb,
    @Nullable Srv6Sid srv6Sid,
    int msd,
    @Nullable Integer srv6Msd,
    boolean overload,
    @Nullable Coordinates coordinates,
    Set<String> otherNames,
    Set<IpAddress> otherRouterIds,
    Set<DataPlane> dataPlanes,
    List<Membership> memberships) {
  public static final int DEFAULT_MSD = 10;

  private static final Set<DataPlane> BOTH_PLANES = Sorted.copyOf(Set.of(DataPlane.values()));

  public Node {
    checkArgument(!name.isEmpty(), "a node's name cannot be empty");
    checkArgument(msd >= 0 && msd <= 255, "msd %s is outside 0 to 255", msd);
    checkArgument(
        srv6Msd == null || (srv6Msd >= 0 && srv6Msd <= 255), "the SRv6 msd is outside 0 to 255");
    srv6Msd = srv6Msd != null && srv6Msd == msd ? null : srv6Msd;
    otherNames = Sorted.copyOf(otherNames);
    otherRouterIds = Sorted.copyOf(otherRouterIds);
    dataPlanes = dataPlanes.equals(BOTH_PLANES) ? BOTH_PLANES : Sorted.copyOf(dataPlanes);
    memberships = Sorted.byText(memberships);
  }

  /** Makes a router that forwards both data planes, and is the same in all its areas. */
  public Node(
      String name,
      @Nullable String alias,
      IpAddress routerId,
      @Nullable MplsLabel label,
      @Nullable Srgb srgb,
      @Nullable Srv6Sid srv6Sid,
      int msd,
      @Nullable Integer srv6Msd,
      boolean overload,
      @Nullable Coordinates coordinates) {
    this(
        name,
        alias,
        routerId,
        label,
        srgb,
        srv6Sid,
        msd,
        srv6Msd,
        overload,
        coordinates,
        Set.of(),
        Set.of(),
        BOTH_PLANES,
        List.of());
  }

  public static Builder builder(String name, IpAddress routerId) {
    return new Builder(name, routerId);
  }

  public Builder toBuilder() {
    return builder(name, routerId)
        .alias(alias)
        .label(label)
        .srgb(srgb)
        .srv6Sid(srv6Sid)
        .msd(msd)
        .srv6Msd(srv6Msd)
        .overload(overload)
        .coordinates(coordinates)
        .otherNames(otherNames)
        .otherRouterIds(otherRouterIds)
        .dataPlanes(dataPlanes)
        .memberships(memberships);
  }

  /** Returns how many SIDs of a data plane it can push as a headend. */
  public int msd(DataPlane plane) {
    return plane == DataPlane.SRV6 && srv6Msd != null ? srv6Msd : msd;
  }

  /** Returns the name that a person would use: the alias if there is one. */
  public String displayName() {
    return alias != null ? alias : name;
  }

  /** Returns all that it goes by: its names, and then its router IDs. */
  public Stream<String> names() {
    Stream<String> ids =
        Stream.concat(Stream.of(routerId), otherRouterIds.stream())
            .filter(id -> !id.isUnspecified())
            .map(IpAddress::toString);
    return Stream.of(Stream.of(name), Stream.ofNullable(alias), otherNames.stream(), ids)
        .flatMap(names -> names);
  }

  Membership in(Area area) {
    for (Membership membership : memberships) {
      if (membership.area().equals(area)) {
        return membership;
      }
    }
    return new Membership(area, label, srgb, srv6Sid, false, Set.of());
  }

  /** Starts with no SIDs and the default MSD. */
  public static final class Builder {
    private final String name;
    private IpAddress routerId;
    private @Nullable String alias;
    private @Nullable MplsLabel label;
    private @Nullable Srgb srgb;
    private @Nullable Srv6Sid srv6Sid;
    private int msd = DEFAULT_MSD;
    private @Nullable Integer srv6Msd;
    private boolean overload;
    private @Nullable Coordinates coordinates;
    private Set<String> otherNames = Set.of();
    private Set<IpAddress> otherRouterIds = Set.of();
    private Set<DataPlane> dataPlanes = BOTH_PLANES;
    private List<Membership> memberships = List.of();

    private Builder(String name, IpAddress routerId) {
      this.name = name;
      this.routerId = routerId;
    }

    public Builder routerId(IpAddress routerId) {
      this.routerId = routerId;
      return this;
    }

    public Builder alias(@Nullable String alias) {
      this.alias = alias;
      return this;
    }

    public Builder label(@Nullable MplsLabel label) {
      this.label = label;
      return this;
    }

    public Builder srgb(@Nullable Srgb srgb) {
      this.srgb = srgb;
      return this;
    }

    public Builder srv6Sid(@Nullable Srv6Sid srv6Sid) {
      this.srv6Sid = srv6Sid;
      return this;
    }

    public Builder msd(int msd) {
      this.msd = msd;
      return this;
    }

    public Builder srv6Msd(@Nullable Integer srv6Msd) {
      this.srv6Msd = srv6Msd;
      return this;
    }

    public Builder overload(boolean overload) {
      this.overload = overload;
      return this;
    }

    public Builder coordinates(@Nullable Coordinates coordinates) {
      this.coordinates = coordinates;
      return this;
    }

    public Builder otherNames(Collection<String> otherNames) {
      this.otherNames = Set.copyOf(otherNames);
      return this;
    }

    public Builder otherRouterIds(Collection<IpAddress> otherRouterIds) {
      this.otherRouterIds = Set.copyOf(otherRouterIds);
      return this;
    }

    public Builder dataPlanes(Collection<DataPlane> dataPlanes) {
      this.dataPlanes = Set.copyOf(dataPlanes);
      return this;
    }

    public Builder memberships(Collection<Membership> memberships) {
      this.memberships = List.copyOf(memberships);
      return this;
    }

    public Node build() {
      return new Node(
          name,
          alias,
          routerId,
          label,
          srgb,
          srv6Sid,
          msd,
          srv6Msd,
          overload,
          coordinates,
          otherNames,
          otherRouterIds,
          dataPlanes,
          memberships);
    }
  }
}
