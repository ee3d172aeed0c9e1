package io.catsteer.pce;

import io.catsteer.control.ControlLoop;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Node;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.EndPoints;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.pcep.message.Tlv.LspIdentifiers;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds the nodes and the service that a request or a report speaks of. */
record PathRequestReader(ControlLoop loop, PceSettings settings, PccPeer peer) {
  PathRequest read(Message message) throws Refusal {
    DataPlane plane =
        plane(message).orElseThrow(() -> new Refusal("it is not a Segment Routing path"));
    Node source = source(message);
    int depth = Math.min(source.msd(plane), peer.depths().getOrDefault(plane, 0));
    Limits limits = Limits.of(message, depth, settings.affinityBits());
    return new PathRequest(source, plane, limits, target(message, plane, limits));
  }

  /** A report may lack the SRP that holds the setup type, but its SIDs tell as much. */
  static Optional<DataPlane> plane(Message message) {
    return message
        .dataPlane()
        .or(
            () ->
                message
                    .first(Ero.class)
                    .flatMap(ero -> ero.sids().stream().findFirst())
                    .map(Sid::dataPlane));
  }

  private Node source(Message message) throws Refusal {
    Optional<IpAddress> address =
        message
            .first(EndPoints.class)
            .map(EndPoints::source)
            .or(() -> message.policy().map(Association::source))
            .or(() -> identifiers(message).map(LspIdentifiers::sender));
    return address
        .flatMap(this::node)
        .or(() -> nodeOf(peer.client))
        .orElseThrow(
            () ->
                new Refusal(
                    NoPathVector.UNKNOWN_SOURCE,
                    "no node has the router ID "
                        + address.orElse(peer.address())
                        + ", and the PCC has no node in the topology"));
  }

  /** Returns where an LSP leads (RFC 9862 §4.4). */
  static Optional<IpAddress> destination(Message message) {
    return message
        .first(EndPoints.class)
        .map(EndPoints::destination)
        .or(
            () ->
                identifiers(message)
                    .map(LspIdentifiers::endpoint)
                    .filter(address -> !address.isUnspecified()))
        .or(() -> policyId(message).map(PolicyId::endpoint));
  }

  private PathRequest.Target target(Message message, DataPlane plane, Limits limits)
      throws Refusal {
    IpAddress destination =
        destination(message).map(PathRequestReader::unmapped).orElse(IpAddress.ANY_IPV4);
    Optional<Lsp> lsp = message.first(Lsp.class);
    Optional<CatsId> id = lsp.flatMap(object -> object.tlv(CsId.class)).map(CsId::service);
    boolean cats =
        id.isPresent()
            || lsp.flatMap(object -> object.tlv(ExtendedFlags.class))
                .filter(ExtendedFlags::cats)
                .isPresent();
    Node node = cats ? null : node(destination).orElse(null);
    if (node != null) {
      return FlowReader.isDeterministic(message)
          ? FlowReader.read(message, node, limits)
          : new PathRequest.ToNode(node);
    }
    Service service =
        id.isPresent()
            ? serviceById(id.get(), plane)
            : serviceAt(destination, policyId(message), plane, cats);
    if (service.query().dataPlane() != plane) {
      throw new Refusal(
          "the service "
              + service.name()
              + " runs on "
              + (plane == DataPlane.MPLS ? "SRv6" : "SR-MPLS"));
    }
    if (FlowReader.isDeterministic(message)) {
      throw new Refusal(
          "a bounded-latency path leads to a node, and " + service.name() + " is a service");
    }
    return new PathRequest.ToService(service, id.orElse(service.csId()));
  }

  private Optional<Node> node(IpAddress address) {
    return loop.topology()
        .node(unmapped(address))
        .or(
            () ->
                loop.topology().nodes().stream()
                    .filter(
                        node -> node.srv6Sid() != null && node.srv6Sid().address().equals(address))
                    .findFirst());
  }

  /** The ends of a request are of one family, so an IPv4 one may come mapped. */
  private static IpAddress unmapped(IpAddress address) {
    IpAddress tail = IpAddress.ipv4((int) address.low());
    return address.equals(tail.toIpv6()) ? tail : address;
  }

  private Optional<Node> nodeOf(PceSettings.Client client) {
    return Optional.ofNullable(client.node()).flatMap(loop.topology()::node);
  }

  private Service serviceById(CatsId id, DataPlane plane) throws Refusal {
    return best(service -> LspPath.narrowest(service.csId()).equals(LspPath.narrowest(id)), plane)
        .orElseThrow(
            () -> new Refusal(NoPathVector.UNKNOWN_DESTINATION, "no service has the CS-ID " + id));
  }

  /** Services may share an address if their colors differ. */
  private Service serviceAt(
      IpAddress address, Optional<PolicyId> policy, DataPlane plane, boolean cats) throws Refusal {
    Predicate<Service> there =
        service -> address.equals(service.address()) || address.equals(service.policy().endpoint());
    return best(
            there.and(
                service -> policy.filter(id -> id.color() == service.policy().color()).isPresent()),
            plane)
        .or(() -> best(there.and(service -> !address.isUnspecified()), plane))
        .orElseThrow(
            () ->
                new Refusal(
                    NoPathVector.UNKNOWN_DESTINATION,
                    "no " + (cats ? "" : "node or ") + "service has the address " + address));
  }

  private Optional<Service> best(Predicate<Service> matches, DataPlane plane) {
    return loop.serviceNames().stream()
        .map(loop::service)
        .filter(matches)
        .min(
            Comparator.comparing((Service service) -> service.query().dataPlane() != plane)
                .thenComparing(service -> service.policy().color()));
  }

  private static Optional<LspIdentifiers> identifiers(Message message) {
    return message.first(Lsp.class).flatMap(lsp -> lsp.tlv(LspIdentifiers.class));
  }

  static Optional<PolicyId> policyId(Message message) {
    return message.policy().flatMap(policy -> policy.tlv(PolicyId.class));
  }
}
