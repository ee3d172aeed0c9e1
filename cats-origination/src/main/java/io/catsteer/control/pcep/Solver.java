package io.catsteer.control.pcep;

import io.catsteer.control.Attachment;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.Decision;
import io.catsteer.control.intent.Headend;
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
  Route answer(Peer peer, Ask ask, Duration reservationTime) throws Refusal {
    if (ask.target() instanceof Ask.ToService target) {
      Attachment once = attachment(peer, ask, target, null, decision -> {});
      return Route.of(loop.preview(target.service().name(), once), ask, target);
    }
    if (ask.target() instanceof Ask.Bounded flow) {
      return Route.of(
          reservations.offer(peer.address(), ask, flow, links(ask, flow), reservationTime));
    }
    return plain(ask);
  }

  Attachment attachment(
      Peer peer,
      Ask ask,
      Ask.ToService target,
      @Nullable String inUse,
      Consumer<Decision> listener) {
    Headend headend = new Headend(ask.source().name(), Headend.Cats.ON, null, peer.client.pcc());
    return new Attachment(
        headend,
        ask.limits().over(target.service().query()),
        ask.limits().depth(),
        inUse,
        listener);
  }

  Route plain(Ask ask) throws Refusal {
    Limits limits = ask.limits();
    Node destination = ((Ask.ToNode) ask.target()).destination();
    PathResult result =
        loop.engine()
            .tree(
                ask.source(),
                new PathQuery(ask.plane(), limits.objective(), limits.constraints()),
                limits.depth())
            .to(destination);
    if (!(result instanceof SegmentPath path)) {
      throw new Refusal(((NoPath) result).reason());
    }
    if (path.sids().isEmpty()) {
      throw new Refusal("the source is the destination");
    }
    limits.checkCosts(path.igpCost(), path.teCost());
    return new Route(path.sids(), null, path, null);
  }

  /** Gives a delegated flow a new reservation in place of the one that no longer serves. */
  Route reroute(Peer peer, LspEntry lsp, Ask ask, Ask.Bounded flow) throws Refusal {
    return Route.of(reservations.replace(lsp, peer.address(), ask, flow, links(ask, flow)));
  }

  /** Admission sees to the bandwidth. Only a cyclic link has a time resource to name. */
  private List<Link> links(Ask ask, Ask.Bounded flow) {
    return ask.limits().constraints().toBuilder()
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
