package io.catsteer.bgp.pathstate;

import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.LinkStateRoute;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.bgp.headend.Candidate;
import io.catsteer.bgp.headend.Policy;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.bgp.message.Nlri;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Has a speaker report its headend's paths to the peers that carry the link-state family. Give it
 * the policies that change, one call at a time.
 */
public final class PathReporter implements Consumer<List<Policy>>, AutoCloseable {
  private final BgpSpeaker speaker;
  private final Map<PolicyKey, List<Nlri>> reported = new HashMap<>();
  private boolean closed;

  public PathReporter(BgpSpeaker speaker) {
    this.speaker = speaker;
  }

  @Override
  public synchronized void accept(List<Policy> changed) {
    if (closed) {
      return;
    }
    List<LinkStateRoute> routes = new ArrayList<>();
    List<Nlri> gone = new ArrayList<>();
    for (Policy policy : changed) {
      List<LinkStateRoute> reports =
          policy.candidates().stream().map(path -> route(path, policy)).toList();
      List<Nlri> now = reports.stream().map(LinkStateRoute::nlri).toList();
      List<Nlri> before =
          now.isEmpty() ? reported.remove(policy.key()) : reported.put(policy.key(), now);
      if (before != null) {
        before.stream().filter(nlri -> !now.contains(nlri)).forEach(gone::add);
      }
      routes.addAll(reports);
    }
    speaker.announce(routes);
    speaker.withdraw(gone);
  }

  /** Stops reporting, so that the speaker can be closed. It withdraws nothing. */
  @Override
  public synchronized void close() {
    closed = true;
  }

  private LinkStateRoute route(Candidate path, Policy policy) {
    SpeakerConfig local = speaker.config();
    PathId id =
        new PathId(local.as(), local.routerId(), PathId.BGP, path.nlri(), path.originator());
    return new LinkStateRoute(id.toNlri(), OwnReports.of(path, policy).toTlvs().encode());
  }
}
