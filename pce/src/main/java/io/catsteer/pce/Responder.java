package io.catsteer.pce;

import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers each request with a path, a NO-PATH or a PCErr, and counts the replies. */
final class Responder {
  private static final Logger LOG = LoggerFactory.getLogger(Responder.class);

  private final Solver solver;
  private long paths;
  private long noPaths;

  Responder(Solver solver) {
    this.solver = solver;
  }

  void answer(PccPeer peer, Message request, PathRequestReader reader, Duration reservationTime) {
    Replies replies = new Replies(peer, request);
    Optional<ErrorCode> error = replies.unsupported();
    if (error.isPresent()) {
      peer.session.refuse(request, error.get());
      return;
    }
    try {
      peer.session.send(replies.path(solver.answer(peer, reader.read(request), reservationTime)));
      paths++;
    } catch (Refusal refusal) {
      refuse(peer, request, refusal);
    }
  }

  /** For a request before the first topology. FRR asks again after silence, never after NO-PATH. */
  void putOff(PccPeer peer, Message request) {
    if (!peer.client.isFrr()) {
      refuse(
          peer, request, new Refusal(NoPathVector.PCE_UNAVAILABLE, "the PCE has no topology yet"));
    }
  }

  private void refuse(PccPeer peer, Message request, Refusal refusal) {
    LOG.debug("PCC {}: no path: {}", peer.address(), refusal.reason());
    peer.session.send(new Replies(peer, request).noPath(refusal));
    noPaths++;
  }

  long paths() {
    return paths;
  }

  long noPaths() {
    return noPaths;
  }
}
