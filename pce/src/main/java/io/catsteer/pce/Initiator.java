package io.catsteer.pce;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import com.google.common.net.PercentEscaper;
import io.catsteer.control.Decision;
import io.catsteer.control.intent.PolicySettings;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Node;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.EndPoints;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.VendorInformation;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.CiscoBindingLabel;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.PathBinding;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.PolicyName;
import io.catsteer.pcep.message.Tlv.Preference;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a headend one LSP for each service (RFC 8281). An LSP is ours if its name says so: that
 * outlives a restart, and FRR sets the C flag on its own LSPs too.
 */
record Initiator(PccPeer peer, PceSettings settings) {
  /** FRR keeps no more of a name, with room for the PLSP-ID that it appends for a segment list. */
  private static final int LONGEST_NAME = 55;

  private static final PercentEscaper ASCII = new PercentEscaper("-_.", false);

  void run(Collection<Decision> decisions) {
    Map<String, Decision> wanted = new LinkedHashMap<>();
    decisions.forEach(decision -> wanted.put(name(decision.service()), decision));
    wanted.keySet().forEach(peer.table::named);
    boolean deleting = false;
    List<LspEntry> missing = new ArrayList<>();
    for (LspEntry lsp : List.copyOf(peer.table.all())) {
      if (lsp.name.startsWith(prefix())) {
        Decision decision = wanted.get(lsp.name);
        describe(lsp, decision);
        if (lsp.report != null) {
          maintain(lsp, lsp.note == null ? decision : null);
          deleting |= isGoing(lsp);
        } else if (decision == null) {
          peer.table.remove(lsp);
        } else if (lsp.note == null && lsp.awaited == 0 && !lsp.resting) {
          missing.add(lsp);
        }
      }
    }
    // FRR ignores a path whose color and endpoint are taken, and deletes a policy with its path.
    if (!deleting) {
      missing.forEach(lsp -> create(lsp, requireNonNull(wanted.get(lsp.name))));
    }
  }

  private void describe(LspEntry lsp, @Nullable Decision decision) {
    lsp.initiated = true;
    lsp.service = decision == null ? null : decision.service().name();
    lsp.note = decision == null ? "no service calls for it" : obstacle(decision);
    lsp.instance =
        decision == null || lsp.note != null ? null : decision.choices().get(0).instance().name();
  }

  private @Nullable String obstacle(Decision decision) {
    if (!peer.can(Capabilities.Mode.INSTANTIATION)) {
      return "the PCC does not offer instantiation";
    }
    if (!peer.depths().containsKey(plane(decision))) {
      return "the PCC does not offer the service's data plane";
    }
    if (peer.client.isFrr() && decision.service().policy().endpoint().isIpv6()) {
      return "FRR cannot take a path to an IPv6 endpoint";
    }
    return decision.choices().isEmpty() ? LspPath.whyNone(decision) : null;
  }

  private void maintain(LspEntry lsp, @Nullable Decision decision) {
    DataPlane plane =
        PathRequestReader.plane(lsp.reported())
            .orElse(decision == null ? DataPlane.MPLS : plane(decision));
    if (!peer.can(Capabilities.Mode.INSTANTIATION)) {
      return;
    }
    if (!lsp.isDelegated()) {
      lsp.note = "the PCC has not delegated it";
      // This asks for an orphan (RFC 8281 §6). FRR would abort, and delegates by itself.
      if (!peer.client.isFrr()) {
        peer.pendingRequests.give(
            lsp,
            plane,
            new LspEntry.Order(
                MessageType.INITIATE, false, List.of(new Lsp(lsp.plspId(), 0, List.of()))));
      }
    } else if (decision == null || !isSamePolicy(lsp, decision) || isGoing(lsp)) {
      peer.pendingRequests.give(
          lsp,
          plane,
          new LspEntry.Order(
              MessageType.INITIATE, true, List.of(new Lsp(lsp.plspId(), Lsp.DELEGATE, List.of()))));
    } else {
      List<PcepObject> objects = new ArrayList<>(List.of(lspObject(lsp, decision)));
      association(lsp, decision).ifPresent(objects::add);
      objects.add(peer.ero(route(decision)));
      peer.pendingRequests.update(lsp, plane, objects);
    }
  }

  /** An update behind a deletion would name an LSP that is gone, on which FRR aborts. */
  private static boolean isGoing(LspEntry lsp) {
    return lsp.awaited != 0 && requireNonNull(lsp.order).remove();
  }

  /**
   * The color is in the name. Neither it nor the endpoint of an LSP can change (RFC 9862 §4.1). The
   * LSP's identifiers count last, since they may name the egress and not the endpoint (§4.4).
   */
  private static boolean isSamePolicy(LspEntry lsp, Decision decision) {
    Message report = lsp.reported();
    return PathRequestReader.plane(report).stream().allMatch(plane(decision)::equals)
        && Optional.ofNullable(lsp.endpoint)
            .or(() -> PathRequestReader.policyId(report).map(PolicyId::endpoint))
            .or(() -> PathRequestReader.destination(report))
            .stream()
            .allMatch(decision.service().policy().endpoint()::equals);
  }

  private void create(LspEntry lsp, Decision decision) {
    PolicySettings policy = decision.service().policy();
    List<PcepObject> objects = new ArrayList<>();
    lsp.endpoint = policy.endpoint();
    objects.add(lspObject(lsp, decision));
    objects.add(
        new EndPoints(source(decision.node(), policy.endpoint().isIpv6()), policy.endpoint()));
    objects.add(peer.ero(route(decision)));
    objects.add(
        association(lsp, decision)
            .map(PcepObject.class::cast)
            .orElse(VendorInformation.ciscoColor(policy.color())));
    peer.pendingRequests.give(
        lsp, plane(decision), new LspEntry.Order(MessageType.INITIATE, false, objects));
  }

  /** Both ends must be of one family, and zero leaves the source to the PCC (RFC 8281 §5.3). */
  private IpAddress source(Node node, boolean ipv6) {
    return Stream.of(node.routerId(), peer.address())
        .filter(address -> address.isIpv6() == ipv6 && !address.isUnspecified())
        .findFirst()
        .orElse(ipv6 ? IpAddress.ANY_IPV6 : IpAddress.ANY_IPV4);
  }

  private Lsp lspObject(LspEntry lsp, Decision decision) {
    List<Tlv> tlvs = new ArrayList<>();
    Sid binding = decision.service().policy().bindingSidAt(decision.node());
    if (binding instanceof MplsLabel label && peer.client.isFrr()) {
      tlvs.add(new CiscoBindingLabel(label));
    } else if (binding != null) {
      tlvs.add(
          new PathBinding(
              binding instanceof Srv6Sid sid ? new Srv6Sid(sid.address(), null) : binding));
    }
    tlvs.addAll(peer.catsTlvs(route(decision).ids()));
    return lsp.lspObject(tlvs);
  }

  /** An adopted LSP keeps the identifier that it has, whatever our address is now. */
  private Optional<Association> association(LspEntry lsp, Decision decision) {
    if (!peer.session.agreed().policies()) {
      return Optional.empty();
    }
    PolicySettings policy = decision.service().policy();
    Optional<Association> reported = Optional.ofNullable(lsp.report).flatMap(Message::policy);
    CandidatePathId id =
        reported
            .flatMap(group -> group.tlv(CandidatePathId.class))
            .orElse(
                new CandidatePathId(
                    CandidatePathId.PCEP,
                    settings.as(),
                    peer.session.local(),
                    settings.controllerId()));
    IpAddress routerId = decision.node().routerId();
    return Optional.of(
        Association.policy(
            reported
                .map(Association::source)
                .orElse(routerId.isUnspecified() ? peer.address() : routerId),
            List.of(
                new PolicyId(policy.color(), policy.endpoint()),
                new PolicyName(ASCII.escape(decision.service().name())),
                id,
                new Preference(policy.preference()))));
  }

  private static LspPath route(Decision decision) {
    Decision.Choice choice = decision.choices().get(0);
    return new LspPath(
        choice.sids(), new CsId(decision.service().csId(), choice.instance().csciId()), null, null);
  }

  private static DataPlane plane(Decision decision) {
    return decision.service().query().dataPlane();
  }

  private String prefix() {
    return "catsteer" + settings.controllerId() + "-";
  }

  private String name(Service service) {
    String name = prefix() + ASCII.escape(service.name()) + "-" + service.policy().color();
    if (name.length() <= LONGEST_NAME) {
      return name;
    }
    String hash = Hashing.sha256().hashString(name, UTF_8).toString().substring(0, 12);
    return name.substring(0, LONGEST_NAME - hash.length()) + hash;
  }
}
