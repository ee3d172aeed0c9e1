package io.catsteer.pce;

import io.catsteer.control.Decision;
import io.catsteer.control.intent.Instance;
import io.catsteer.path.NoPath;
import io.catsteer.path.SegmentPath;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A path to give a PCC.
 *
 * @param ids if it leads to a service
 * @param figures unless it is a bounded one
 */
record LspPath(
    List<Sid> sids,
    @Nullable CsId ids,
    @Nullable SegmentPath figures,
    @Nullable Guarantee guarantee) {
  static final LspPath NONE = new LspPath(List.of(), null, null, null);

  static LspPath of(Reservations.Held held) {
    return new LspPath(held.path.sids(), null, null, held.guarantee());
  }

  /** Returns the path to the chosen instance, with both IDs in the width that the PCC used. */
  static LspPath of(Decision decision, PathRequest pathRequest, PathRequest.ToService target)
      throws Refusal {
    if (decision.choices().isEmpty()) {
      throw new Refusal(whyNone(decision));
    }
    Decision.Choice choice = decision.choices().get(0);
    Instance instance = choice.instance();
    SegmentPath path =
        (SegmentPath) decision.paths().get(decision.service().indexOf(instance.name()));
    pathRequest.limits().checkCosts(path.igpCost(), path.teCost());
    CatsId csciId = instance.csciId();
    if (csciId.length() < target.id().length()) {
      csciId = CatsId.parse(csciId.toString(), DataPlane.SRV6);
    } else if (csciId.length() > target.id().length()) {
      csciId = narrowest(csciId);
    }
    if (csciId.length() != target.id().length()) {
      throw new Refusal(
          "the CSCI-ID " + csciId + " does not fit the 4 octets of the request's CS-ID");
    }
    return new LspPath(choice.sids(), new CsId(target.id(), csciId), path, null);
  }

  /** Undoes the widening of a number or an IPv4 address. */
  static CatsId narrowest(CatsId id) {
    IpAddress tail = IpAddress.ipv4((int) id.bits().low());
    boolean widened =
        id.bits().equals(tail.toIpv6()) || id.bits().equals(IpAddress.ipv6(0, tail.low()));
    return widened ? new CatsId(tail) : id;
  }

  static String whyNone(Decision decision) {
    StringJoiner reasons =
        new StringJoiner("; ", "no instance of " + decision.service().name() + " is usable: ", "");
    for (int i = 0; i < decision.paths().size(); i++) {
      String reason =
          decision.paths().get(i) instanceof NoPath none
              ? none.reason()
              : decision.sites().get(i).isDraining() ? "drained" : "reported unavailable";
      reasons.add(decision.service().instances().get(i).name() + ": " + reason);
    }
    return reasons.toString();
  }
}
