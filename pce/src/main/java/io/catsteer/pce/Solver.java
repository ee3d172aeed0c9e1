package io.catsteer.pce;

import io.catsteer.control.ControlLoop;
import io.catsteer.control.Decision;
import io.catsteer.control.DelegatedIngress;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.path.Link;
import io.catsteer.path.NoPath;
import io.catsteer.path.Node;
import io.catsteer.path.PathQuery;
import io.catsteer.path.PathResult;
import io.catsteer.path.Queuing;
import io.catsteer.path.SegmentPath;
import io.catsteer.pcep.message.BliType;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the path for what a PCC asks. */
record Solver(ControlLoop loop, Reservations reservations) {
  /** Answers a request. A bounded path is reserved for so long, to wait for its report. */
  LspPath answer(PccPeer peer, PathRequest pathRequest, Duration reservationTime) throws Refusal {
    if (pathRequest.target() instanceof PathRequest.ToService target) {
      DelegatedIngress once = attachment(peer, pathRequest, target, null, decision -> {});
      return LspPath.of(loop.preview(target.service().name(), once), pathRequest, target);
    }
    if (pathRequest.target() instanceof PathRequest.Bounded flow) {
      return LspPath.of(
          reservations.offer(
              peer.address(), pathRequest, flow, links(pathRequest, flow), reservationTime));
    }
    return plain(pathRequest);
  }

  DelegatedIngress attachment(
      PccPeer peer,
      PathRequest pathRequest,
      PathRequest.ToService target,
      @Nullable String inUse,
      Consumer<Decision> listener) {
    HeadendSettings headend =
        new HeadendSettings(
            pathRequest.source().name(), HeadendSettings.Cats.ON, null, peer.client.pcc());
    return new DelegatedIngress(
        headend,
        pathRequest.limits().over(target.service().query()),
        pathRequest.limits().depth(),
        inUse,
        listener);
  }

  LspPath plain(PathRequest pathRequest) throws Refusal {
    Limits limits = pathRequest.limits();
    Node destination = ((PathRequest.ToNode) pathRequest.target()).destination();
    PathResult result =
        loop.engine()
            .tree(
                pathRequest.source(),
                new PathQuery(pathRequest.plane(), limits.objective(), limits.constraints()),
                limits.depth())
            .to(destination);
    if (!(result instanceof SegmentPath path)) {
      throw new Refusal(((NoPath) result).reason());
    }
    if (path.sids().isEmpty()) {
      throw new Refusal("the source is the destination");
    }
    limits.checkCosts(path.igpCost(), path.teCost());
    return new LspPath(path.sids(), null, path, null);
  }

  /** Gives a delegated flow a new reservation in place of the one that no longer serves. */
  LspPath reroute(PccPeer peer, LspEntry lsp, PathRequest pathRequest, PathRequest.Bounded flow)
      throws Refusal {
    return LspPath.of(
        reservations.replace(lsp, peer.address(), pathRequest, flow, links(pathRequest, flow)));
  }

  /** Admission sees to the bandwidth. Only a cyclic link has a time resource to name. */
  private List<Link> links(PathRequest pathRequest, PathRequest.Bounded flow) {
    return pathRequest.limits().constraints().toBuilder()
        .minBandwidth(0)
        .build()
        .allowedLinks(loop.topology())
        .stream()
        .filter(
            link ->
                flow.type() != BliType.TIME_RESOURCE_ID || link.queuing() instanceof Queuing.Cyclic)
        .toList();
  }
}
