package io.catsteer.pce;

import io.catsteer.control.Decision;
import io.catsteer.control.intent.PolicySettings;
import io.catsteer.path.Node;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.EndPoints;
import io.catsteer.pcep.message.PcepObject.VendorInformation;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.CiscoBindingLabel;
import io.catsteer.pcep.message.Tlv.Color;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a headend one LSP for each service (RFC 8281). */
final class Initiator {
  /** What an LSP that we created in this session was given, and cannot be changed in it. */
  private record Birth(IpAddress endpoint, Optional<CiscoBindingLabel> binding) {}

  private final PccPeer peer;
  private final Map<String, Decision> decisions;
  private final Map<LspEntry, Birth> births = new HashMap<>();
  private final Set<LspEntry> deleting = new HashSet<>();
  private final Set<LspEntry> heldBack = new LinkedHashSet<>();

  Initiator(PccPeer peer, Map<String, Decision> decisions) {
    this.peer = peer;
    this.decisions = decisions;
  }

  boolean owns(String name) {
    return name.startsWith(LspNames.prefix(peer.context.settings().controllerId()));
  }

  /** Looks at the LSPs that the PCC has before those that it lacks, since one may be in the way. */
  void start() {
    if (peer.can(Capabilities.Mode.UPDATES)) {
      peer.table.all().stream().filter(lsp -> lsp.initiated).forEach(LspEntry::changed);
      decisions.keySet().forEach(name -> peer.table.named(name).changed());
    }
  }

  void review(LspEntry lsp) {
    Decision decision = decisionFor(lsp);
    heldBack.remove(lsp);
    if (decision == null && lsp.report == null && lsp.machine.state() != LspState.CREATING) {
      births.remove(lsp);
      peer.table.remove(lsp);
    } else if (peer.can(Capabilities.Mode.INSTANTIATION)
        && (lsp.report == null || lsp.isDelegated() || !peer.has(Dialect.Trait.OWN_DELEGATION))) {
      steer(lsp, decision);
    }
    if (lsp.machine.state() == LspState.DELETING) {
      deleting.add(lsp);
    } else if (deleting.remove(lsp)) {
      heldBack.forEach(LspEntry::changed);
    }
  }

  private void steer(LspEntry lsp, @Nullable Decision decision) {
    if (decision == null
        || obstacle(decision) != null
        || (lsp.report != null && !canBecome(lsp, decision))) {
      lsp.machine.on(LspEvent.UNWANTED);
    } else if (lsp.machine.state() != LspState.ABSENT) {
      lsp.machine.want(instruction(lsp, decision));
    } else if (isInTheWayOf(decision.service().policy().color())) {
      heldBack.add(lsp);
    } else {
      births.put(lsp, new Birth(decision.service().policy().endpoint(), ciscoBinding(decision)));
      lsp.machine.want(instruction(lsp, decision));
    }
  }

  /** FRR ignores a path whose color and endpoint are taken, and deletes a policy with its path. */
  private boolean isInTheWayOf(long color) {
    return deleting.stream().anyMatch(going -> LspNames.mayHaveColor(going.name, color));
  }

  private @Nullable Decision decisionFor(LspEntry lsp) {
    return peer.table.holdsItsName(lsp) ? decisions.get(lsp.name) : null;
  }

  LspEntry.Purpose purpose(LspEntry lsp) {
    Decision decision = decisionFor(lsp);
    if (decision == null) {
      return new LspEntry.Purpose(null, null, peer.isSteered() ? "no service calls for it" : null);
    }
    String obstacle = obstacle(decision);
    return new LspEntry.Purpose(
        decision.service().name(),
        obstacle == null ? decision.choices().get(0).instance().name() : null,
        obstacle != null ? obstacle : shortfall(lsp, decision));
  }

  private @Nullable String obstacle(Decision decision) {
    if (!peer.can(Capabilities.Mode.INSTANTIATION)) {
      return "the PCC does not offer instantiation";
    }
    if (!peer.depths().containsKey(plane(decision))) {
      return "the PCC does not offer the service's data plane";
    }
    if (peer.has(Dialect.Trait.NO_IPV6_ENDPOINT)
        && decision.service().policy().endpoint().isIpv6()) {
      return "FRR cannot take a path to an IPv6 endpoint";
    }
    return decision.choices().isEmpty() ? InstanceChoice.whyNone(decision) : null;
  }

  private @Nullable String shortfall(LspEntry lsp, Decision decision) {
    if (lsp.report != null && !lsp.isDelegated()) {
      return "the PCC has not delegated it";
    }
    return PolicyForms.association(lsp, decision).isEmpty()
            && !PolicyForms.takesColorTlv(peer)
            && !PolicyForms.takesCiscoObject(peer)
        ? "the PCC offers no way to give it a color"
        : null;
  }

  /**
   * The color is in the name. Neither it nor the endpoint of an LSP can change (RFC 9862 §4.1). The
   * LSP's identifiers count last, since they may name the egress and not the endpoint (§4.4).
   */
  private boolean canBecome(LspEntry lsp, Decision decision) {
    Message report = lsp.reported().message();
    return PathRequestReader.plane(report).stream().allMatch(plane(decision)::equals)
        && Optional.ofNullable(births.get(lsp))
            .map(Birth::endpoint)
            .or(() -> PolicyForms.policyId(report).map(PolicyId::endpoint))
            .or(() -> PathRequestReader.destination(report))
            .stream()
            .allMatch(decision.service().policy().endpoint()::equals)
        && keepsItsBinding(lsp, ciscoBinding(decision))
        && routesWouldFollow(lsp, decision.choices().get(0).sids());
  }

  /**
   * Otherwise the PCC would report the new list, and go on sending traffic over an old one. FRR
   * asks for a path for an LSP that has lost its own, and may not report the one that it is given.
   */
  private boolean routesWouldFollow(LspEntry lsp, List<Sid> wanted) {
    return !peer.has(Dialect.Trait.WATCHES_FIRST_LABEL)
        || (!lsp.sids().isEmpty()
            && !LspPath.differOnlyLater(lsp.sids(), wanted)
            && !LspPath.differOnlyLater(lsp.machine.orderedSids(), wanted));
  }

  /** Cisco's TLV cannot withdraw a label, so only a new LSP is rid of the old one. */
  private boolean keepsItsBinding(LspEntry lsp, Optional<CiscoBindingLabel> wanted) {
    Birth birth = births.get(lsp);
    if (birth != null) {
      return birth.binding().equals(wanted);
    }
    return !peer.has(Dialect.Trait.CISCO_BINDING)
        || (wanted.isEmpty() && !peer.has(Dialect.Trait.NO_OWN_BINDING))
        || lsp.reported().lsp().tlv(CiscoBindingLabel.class).equals(wanted);
  }

  private Optional<CiscoBindingLabel> ciscoBinding(Decision decision) {
    return binding(decision) instanceof MplsLabel label && peer.has(Dialect.Trait.CISCO_BINDING)
        ? Optional.of(new CiscoBindingLabel(MplsLabel.of(label.value())))
        : Optional.empty();
  }

  private static @Nullable Sid binding(Decision decision) {
    Sid sid = decision.service().policy().bindingSidAt(decision.node().name());
    return sid == null ? null : BindingSids.bare(sid);
  }

  private Instruction instruction(LspEntry lsp, Decision decision) {
    PolicySettings policy = decision.service().policy();
    Decision.Choice choice = decision.choices().get(0);
    CsId ids = new CsId(decision.service().csId(), choice.instance().csciId());
    List<Tlv> tlvs = new ArrayList<>(ciscoBinding(decision).stream().toList());
    if (PolicyForms.takesColorTlv(peer)) {
      tlvs.add(new Color(policy.color()));
    }
    tlvs.addAll(peer.catsTlvs(ids));
    List<PcepObject> attributes = new ArrayList<>();
    List<PcepObject> creationOnly = new ArrayList<>();
    creationOnly.add(
        new EndPoints(source(decision.node(), policy.endpoint().isIpv6()), policy.endpoint()));
    if (peer.has(Dialect.Trait.BASICS_ONLY)) {
      creationOnly.add(VendorInformation.ciscoColor(policy.color()));
    } else if (PolicyForms.takesCiscoObject(peer)) {
      attributes.add(VendorInformation.ciscoPolicy(policy.color(), policy.preference()));
    }
    return new Instruction(
        plane(decision),
        tlvs,
        ciscoBinding(decision).isPresent() ? null : binding(decision),
        PolicyForms.association(lsp, decision).stream().toList(),
        peer.ero(choice.sids(), ids),
        attributes,
        creationOnly);
  }

  /** Both ends must be of one family, and zero leaves the source to the PCC (RFC 8281 §5.3). */
  private IpAddress source(Node node, boolean ipv6) {
    return Stream.of(node.routerId(), peer.address())
        .filter(address -> address.isIpv6() == ipv6 && !address.isUnspecified())
        .findFirst()
        .orElse(ipv6 ? IpAddress.ANY_IPV6 : IpAddress.ANY_IPV4);
  }

  private static DataPlane plane(Decision decision) {
    return decision.service().query().dataPlane();
  }
}
