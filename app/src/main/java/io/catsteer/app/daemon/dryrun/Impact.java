package io.catsteer.app.daemon.dryrun;

import io.catsteer.bgp.PeerConfig;
import io.catsteer.control.Decision.Choice;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a change would do.
 *
 * @param differences the gravest first
 * @param routes how many routes and LSPs the daemon has of its own now
 * @param withdrawn how many of them would go
 * @param lostPeers the sessions that would end for good
 * @param notes what else would happen, and what the dry run leaves out
 */
public record Impact(
    List<Difference> differences,
    int routes,
    int withdrawn,
    List<PeerConfig> lostPeers,
    List<String> notes) {
  /**
   * One path or route that would differ.
   *
   * @param kind {@code service}, {@code policy}, {@code service-route} or {@code agent}
   * @param anyway whether it would differ so without the change too, once damping allows
   */
  public record Difference(
      Effect effect,
      String kind,
      String name,
      @Nullable String headend,
      List<Choice> before,
      List<Choice> after,
      @Nullable String reason,
      boolean anyway) {}

  public Impact withNotes(List<String> more) {
    return new Impact(
        differences,
        routes,
        withdrawn,
        lostPeers,
        Stream.concat(notes.stream(), more.stream()).toList());
  }
}
