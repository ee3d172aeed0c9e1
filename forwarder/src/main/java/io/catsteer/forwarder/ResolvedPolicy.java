package io.catsteer.forwarder;

import static java.util.Objects.requireNonNullElse;

import io.catsteer.bgp.headend.Branch;
import io.catsteer.bgp.headend.Candidate;
import io.catsteer.bgp.headend.Policy;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a policy asks of the kernel.
 *
 * @param service its Policy Name, which never goes to the kernel
 * @param named the CSCI-IDs of all its paths, valid or not
 * @param targets none if the policy drops, or has no valid path
 */
record ResolvedPolicy(
    PolicyKey key,
    @Nullable String service,
    @Nullable CatsId csId,
    boolean drops,
    Set<String> named,
    List<Target> targets) {
  /** Stands for the CSCI-ID of lists that have none. Their flows are hashed, and never pinned. */
  static final String NO_ID = "none";

  /**
   * An instance and the lists that lead to it.
   *
   * @param weight 0 if only a standby path names it, so that it keeps its flows and gets no more
   */
  record Target(String csciId, long weight, List<Leg> legs) {}

  /** A segment list. */
  record Leg(long weight, Encapsulation encapsulation, Set<IpVersion> explicitNull) {
    String route(IpVersion version) {
      return encapsulation.route(version, explicitNull.contains(version));
    }
  }

  /** Returns null if a valid path has a list that cannot be used: the headend has yet to hear. */
  static @Nullable ResolvedPolicy of(
      Policy policy, Function<List<Sid>, @Nullable Encapsulation> underlay) {
    Candidate chosen =
        policy.candidates().stream()
            .filter(
                path ->
                    path.state() == Candidate.State.ACTIVE
                        || path.state() == Candidate.State.DROPPING)
            .findFirst()
            .orElse(null);
    Set<String> named = new HashSet<>();
    Map<String, Target> targets = new LinkedHashMap<>();
    for (Candidate path : policy.candidates()) {
      if (path.path().cats() != null) {
        path.path().cats().csciIds().forEach(id -> named.add(id.toString()));
      }
      if (chosen == null || !keepsFlows(path, chosen)) {
        continue;
      }
      Map<String, List<Leg>> legs = new LinkedHashMap<>();
      for (Branch branch : path.branches()) {
        Encapsulation encapsulation = underlay.apply(branch.sids());
        if (encapsulation == null) {
          return null;
        }
        legs.computeIfAbsent(Objects.toString(branch.csciId(), NO_ID), id -> new ArrayList<>())
            .add(new Leg(branch.weight(), encapsulation, explicitNull(path)));
      }
      boolean active = path.state() == Candidate.State.ACTIVE;
      legs.forEach(
          (id, lists) -> {
            if (active || !id.equals(NO_ID)) {
              targets.putIfAbsent(
                  id,
                  new Target(id, active ? lists.stream().mapToLong(Leg::weight).sum() : 0, lists));
            }
          });
    }
    return new ResolvedPolicy(
        policy.key(),
        chosen == null ? null : chosen.path().policyName(),
        chosen == null ? null : csId(chosen),
        chosen != null && !chosen.isValid(),
        named,
        List.copyOf(targets.values()));
  }

  /** Returns every list of the policy that the headend may ask its resolver about. */
  static Stream<List<Sid>> lists(Policy policy) {
    return policy.candidates().stream()
        .flatMap(path -> path.path().segmentLists().stream())
        .map(
            list ->
                list.segments().stream().flatMap(step -> Stream.ofNullable(step.sid())).toList())
        .filter(sids -> sids.stream().map(Sid::dataPlane).distinct().count() == 1);
  }

  /** Returns the policy with only its first lists. Those of the active path come first. */
  ResolvedPolicy limitedTo(int mostLists) {
    List<Target> kept = new ArrayList<>();
    int room = mostLists;
    for (Target target : targets) {
      List<Leg> legs = target.legs.subList(0, Math.min(room, target.legs.size()));
      if (!legs.isEmpty()) {
        kept.add(new Target(target.csciId, target.weight, legs));
      }
      room -= legs.size();
    }
    return new ResolvedPolicy(key, service, csId, drops, named, kept);
  }

  /** Tells whether packets are to go into the policy, if only to be dropped. */
  boolean takesTraffic() {
    return drops || !targets.isEmpty();
  }

  /**
   * A CSCI-ID means nothing under another CS-ID. And a controller that is gone cannot withdraw an
   * instance that fails, so its stale paths hold no flows once another controller is in charge.
   */
  private static boolean keepsFlows(Candidate path, Candidate active) {
    CatsId service = csId(active);
    return path.isValid()
        && (service == null || service.toString().equals(Objects.toString(csId(path))))
        && (!path.stale() || active.stale() || path.originator().equals(active.originator()));
  }

  private static @Nullable CatsId csId(Candidate path) {
    return path.path().cats() == null ? null : path.path().cats().csId();
  }

  /**
   * The ENLP decides (RFC 9830 §2.4.5). Without one, IPv6 toward an IPv4 endpoint gets the label
   * (RFC 9256 §4.1), unless the path leads to a service, whose last label hands the packet to a
   * site.
   */
  private static Set<IpVersion> explicitNull(Candidate path) {
    boolean usual = path.path().cats() == null && !path.nlri().endpoint().isIpv6();
    return switch (requireNonNullElse(path.path().enlp(), usual ? 2 : 4)) {
      case 1 -> Set.of(IpVersion.V4);
      case 2 -> Set.of(IpVersion.V6);
      case 3 -> Set.of(IpVersion.V4, IpVersion.V6);
      default -> Set.of();
    };
  }
}
