package io.catsteer.pce;

import com.google.common.collect.Iterables;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.Lspa;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.Preference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps up to date the LSPs that a PCC made itself and has delegated (RFC 8231 §5.7).
 *
 * @param decided is run when the loop has decided anew for one of them
 */
record Delegations(
    PccPeer peer, PathRequestReader reader, Solver solver, ControlLoop loop, Runnable decided) {
  /** More attributes than any request has a use for, so that an update always fits a message. */
  private static final int MOST_ATTRIBUTES = 32;

  void run() {
    for (LspEntry lsp : peer.table.all()) {
      if (!lsp.initiated
          && lsp.isDelegated()
          && PathRequestReader.plane(lsp.reported())
              .filter(peer.depths()::containsKey)
              .isPresent()) {
        maintain(lsp);
      } else {
        lsp.detach(loop);
      }
    }
  }

  private void maintain(LspEntry lsp) {
    PathRequest pathRequest;
    try {
      pathRequest = reader.read(lsp.reported());
    } catch (Refusal refusal) {
      lsp.detach(loop);
      lsp.note = refusal.reason();
      // A path to a place that we have never known may be somebody else's, and is left alone.
      if (lsp.managed) {
        update(lsp, LspPath.NONE);
      }
      return;
    }
    lsp.managed = true;
    try {
      if (pathRequest.target() instanceof PathRequest.ToService target) {
        followService(lsp, pathRequest, target);
        return;
      }
      lsp.detach(loop);
      if (lsp.flow != null) {
        followFlow(lsp, pathRequest, lsp.flow);
      } else if (pathRequest.target() instanceof PathRequest.Bounded flow) {
        followFlow(lsp, pathRequest, flow);
      } else {
        update(lsp, solver.plain(pathRequest));
        lsp.note = null;
      }
    } catch (Refusal refusal) {
      lsp.note = refusal.reason();
      lsp.instance = null;
      update(lsp, LspPath.NONE);
    }
  }

  private void followService(LspEntry lsp, PathRequest pathRequest, PathRequest.ToService target)
      throws Refusal {
    LspEntry.Attached wanted =
        new LspEntry.Attached(
            target.service().name(),
            listener ->
                solver.attachment(
                    peer, pathRequest, target, inUse(lsp, target.service()), listener),
            decided);
    LspEntry.Attached attached = lsp.attached;
    if (attached == null
        || !loop.isAttached(target.service().name(), attached.attachment)
        || !attached.attachment.isAlike(wanted.attachment)) {
      lsp.detach(loop);
      lsp.attached = wanted;
      lsp.service = target.service().name();
      loop.attach(lsp.service, wanted.attachment);
    } else if (attached.decision != null) {
      update(lsp, LspPath.of(attached.decision, pathRequest, target));
      lsp.instance = attached.decision.choices().get(0).instance().name();
      lsp.note = null;
    }
  }

  /** Labels are local, so the last one tells the instance only if no other has it too. */
  private static @Nullable String inUse(LspEntry lsp, Service service) {
    String last = String.valueOf(Iterables.getLast(lsp.sids(), null));
    List<Instance> matches =
        service.instances().stream()
            .filter(instance -> instance.sid().toString().equals(last))
            .toList();
    return matches.size() == 1 ? matches.get(0).name() : lsp.instance;
  }

  /** A flow moves only when its path is lost, since its bound holds for as long as it stays. */
  private void followFlow(LspEntry lsp, PathRequest pathRequest, PathRequest.Bounded flow)
      throws Refusal {
    boolean sound = lsp.reservation != null && lsp.reservation.isIntact(loop.topology());
    if (!sound && !lsp.resting) {
      LspPath route = solver.reroute(peer, lsp, pathRequest, flow);
      lsp.note = null;
      // This goes out even with the SIDs that were reported, which may now have other budgets.
      peer.pendingRequests.give(
          lsp,
          pathRequest.plane(),
          new LspEntry.Order(MessageType.UPDATE, false, objects(lsp, route)));
    }
  }

  private void update(LspEntry lsp, LspPath route) {
    peer.pendingRequests.update(
        lsp, PathRequestReader.plane(lsp.reported()).orElseThrow(), objects(lsp, route));
  }

  /** An update states the whole LSP (RFC 8231 §6.2), so the constraints go back with the path. */
  private List<PcepObject> objects(LspEntry lsp, LspPath route) {
    List<PcepObject> objects = new ArrayList<>(List.of(lsp.lspObject(peer.catsTlvs(route.ids()))));
    lsp.reported()
        .policy()
        .ifPresent(policy -> objects.add(association(policy, route.guarantee())));
    objects.add(peer.ero(route));
    if (!peer.client.isFrr()) {
      Message intended = Limits.intended(lsp.reported());
      intended.first(Lspa.class).filter(lspa -> lspa.tlvs().isEmpty()).ifPresent(objects::add);
      Optional.ofNullable(route.guarantee())
          .map(Guarantee::bandwidth)
          .or(() -> intended.first(Bandwidth.class))
          .ifPresent(objects::add);
      intended.all(Metric.class).stream().limit(MOST_ATTRIBUTES).forEach(objects::add);
    }
    return objects;
  }

  private Association association(Association reported, @Nullable Guarantee guarantee) {
    List<Tlv> tlvs = new ArrayList<>();
    Stream.of(PolicyId.class, CandidatePathId.class, Preference.class)
        .forEach(kind -> reported.tlv(kind).ifPresent(tlvs::add));
    if (guarantee != null && peer.takes(guarantee.type())) {
      tlvs.add(new BliRequest(guarantee.type().code()));
      tlvs.add(guarantee.values());
    }
    return Association.policy(reported.source(), tlvs);
  }
}
