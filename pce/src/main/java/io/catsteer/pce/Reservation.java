package io.catsteer.pce;

import io.catsteer.path.Link;
import io.catsteer.path.detnet.BoundedPath;
import io.catsteer.path.detnet.Flow;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/**
 * A flow's share of the links of one path.
 *
 * @param id rises with each new one
 * @param owner those of one owner stand in for each other, so they share a link that both use
 * @param path has no legs if this only records that an LSP without a path is a flow
 * @param sids the whole ERO, with an instance's SID
 * @param granted false if the PCC reported it where it has no room, or with needs that we have yet
 *     to answer
 */
public record Reservation(
    long id, Owner owner, FlowSpec spec, BoundedPath path, List<Sid> sids, boolean granted) {
  static final BoundedPath NOWHERE =
      new BoundedPath(List.of(), Duration.ZERO, Duration.ZERO, Duration.ZERO);

  /**
   * One flow of a PCC.
   *
   * @param account tells it from all others
   * @param lsp its name; empty until it is reported
   * @param plspId that of its request, or zero
   */
  public record Owner(long account, IpAddress pcc, String lsp, int plspId) {}

  public Reservation {
    sids = List.copyOf(sids);
  }

  Guarantee guarantee() {
    return new Guarantee(path, spec.type());
  }

  /** Returns the bandwidth that the PCC was told, in bit/s. */
  long bandwidth() {
    return LimitsReader.bits(guarantee().bandwidth());
  }

  boolean keeps(Flow flow) {
    return path.latency().compareTo(flow.maxLatency()) <= 0
        && path.variation().compareTo(flow.maxVariation()) <= 0;
  }

  /** Returns those of its links that are among these, and are as they were when it was made. */
  List<Link> linksAmong(List<Link> links) {
    return path.legs().stream()
        .flatMap(leg -> links.stream().filter(link -> serves(link, leg)).limit(1))
        .toList();
  }

  private static boolean serves(Link link, BoundedPath.Leg leg) {
    Link was = leg.link();
    return link.from().equals(was.from())
        && link.to().equals(was.to())
        && leg.sid().equals(link.sid(leg.sid().dataPlane()))
        && link.delay().equals(was.delay())
        && link.bandwidth() == was.bandwidth()
        && Objects.equals(link.queuing(), was.queuing());
  }
}
