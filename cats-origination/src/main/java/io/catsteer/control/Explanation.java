package io.catsteer.control;

import io.catsteer.path.Link;
import io.catsteer.path.select.Split;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a headend sends a service's traffic where it does.
 *
 * @param verdicts one for each instance, in the service's order
 * @param heldBack the change that damping is keeping back, if any
 * @param warnings about settings that keep the service from using its capacity
 */
public record Explanation(
    Decision decision, List<Verdict> verdicts, @Nullable HeldBack heldBack, List<String> warnings) {
  /**
   * How one instance fared.
   *
   * @param eligible whether it could have been chosen
   * @param costMs network delay plus service delay when the choice was made; null with no path
   * @param links those on which its path can put traffic
   */
  public record Verdict(
      InstanceStatus status,
      boolean eligible,
      @Nullable Double costMs,
      String reason,
      List<Link> links) {}

  /**
   * A split that would be better.
   *
   * @param until when it is next considered; null if it gains too little to be made
   */
  public record HeldBack(Split split, String reason, @Nullable Long until) {}
}
