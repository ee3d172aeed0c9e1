package io.catsteer.path.detnet;

import static java.util.Objects.requireNonNull;

import io.catsteer.path.Link;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * A strict path with the bounds that hold while its shares are reserved.
 *
 * @param latency the most that a packet takes from end to end
 * @param variation that, less the least that one takes
 * @param queuing the part of the latency that is not the links' delay
 */
public record BoundedPath(List<Leg> legs, Duration latency, Duration variation, Duration queuing)
    implements Outcome {
  /**
   * One hop.
   *
   * @param queuing the most that a packet waits at this hop
   * @param cycle on a cyclic link the cycle in which it sends, the first such hop's being 1; else 0
   */
  public record Leg(Link link, Sid sid, Share share, Duration queuing, long cycle) {}

  public BoundedPath {
    legs = List.copyOf(legs);
  }

  static BoundedPath of(Walk walk, DataPlane plane) {
    List<Leg> legs = new ArrayList<>();
    for (Walk step : walk.steps()) {
      Link link = step.lastLink();
      legs.add(
          new Leg(
              link, requireNonNull(link.sid(plane)), step.share, time(step.queuing), step.cycle));
    }
    return new BoundedPath(
        legs,
        time(walk.most()),
        time(walk.most() - walk.least),
        time(walk.most() - walk.propagation));
  }

  public List<Sid> sids() {
    return legs.stream().map(Leg::sid).toList();
  }

  private static Duration time(double nanos) {
    return Duration.ofNanos(Walk.roundUp(nanos));
  }
}
