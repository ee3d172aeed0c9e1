package io.catsteer.pce;

import com.google.common.collect.Iterables;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.pcep.message.ErrorCode;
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
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the nodes and the service that a request or a report speaks of. */
record PathRequestReader(PccPeer peer) {
  /** The flow is given apart, since a report need not say that it is one. */
  PathRequest read(Message message, @Nullable FlowSpec flow) throws Refusal {
    DataPlane plane =
        plane(message).orElseThrow(() -> new Refusal("it is not a Segment Routing path"));
    Node source = source(message);
    Limits limits = new LimitsReader(peer, message, flow != null).read(source, plane);
    List<Association> groups = DisjointGroups.of(message);
    if (groups.size() > 1) {
      throw Refusal.unsupported(ErrorCode.CANNOT_JOIN, "it is in several disjoint associations");
    }
    PathRequest request =
        new PathRequest(
            source, plane, limits, target(message, plane), flow, Iterables.getFirst(groups, null));
    if (request.disjoint() != null) {
      DisjointFinder.check(request);
    }
    return request;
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

  Node source(Message message) throws Refusal {
    Optional<IpAddress> address =
        message
            .first(EndPoints.class)
            .map(EndPoints::source)
            .or(() -> message.policy().map(Association::source))
            .or(() -> identifiers(message).map(LspIdentifiers::sender));
    return address
        .flatMap(this::node)
        .or(() -> Optional.ofNullable(peer.client().node()).flatMap(loop().topology()::node))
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
        .or(() -> PolicyForms.policyId(message).map(PolicyId::endpoint));
  }

  private PathRequest.Target target(Message message, DataPlane plane) throws Refusal {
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
      return new PathRequest.ToNode(node);
    }
    Service service =
        id.isPresent()
            ? serviceById(id.get(), plane)
            : serviceAt(destination, PolicyForms.color(message), plane, cats);
    if (service.query().dataPlane() != plane) {
      throw new Refusal(
          "the service "
              + service.name()
              + " runs on "
              + (plane == DataPlane.MPLS ? "SRv6" : "SR-MPLS"));
    }
    return new PathRequest.ToService(service, id.orElse(service.csId()));
  }

  private Optional<Node> node(IpAddress address) {
    Topology topology = loop().topology();
    return topology
        .node(unmapped(address))
        .or(
            () ->
                topology.nodes().stream()
                    .filter(
                        node -> node.srv6Sid() != null && node.srv6Sid().address().equals(address))
                    .findFirst());
  }

  /** The ends of a request are of one family, so an IPv4 one may come mapped. */
  private static IpAddress unmapped(IpAddress address) {
    IpAddress tail = IpAddress.ipv4((int) address.low());
    return address.equals(tail.toIpv6()) ? tail : address;
  }

  private Service serviceById(CatsId id, DataPlane plane) throws Refusal {
    CatsId narrow = PathRequest.ToService.narrowest(id);
    return best(service -> PathRequest.ToService.narrowest(service.csId()).equals(narrow), plane)
        .orElseThrow(
            () -> new Refusal(NoPathVector.UNKNOWN_DESTINATION, "no service has the CS-ID " + id));
  }

  /** Services may share an address if their colors differ. */
  private Service serviceAt(IpAddress address, Optional<Long> color, DataPlane plane, boolean cats)
      throws Refusal {
    Predicate<Service> there =
        service -> address.equals(service.address()) || address.equals(service.policy().endpoint());
    return best(
            there.and(
                service -> color.filter(value -> value == service.policy().color()).isPresent()),
            plane)
        .or(() -> best(there.and(service -> !address.isUnspecified()), plane))
        .orElseThrow(
            () ->
                new Refusal(
                    NoPathVector.UNKNOWN_DESTINATION,
                    "no " + (cats ? "" : "node or ") + "service has the address " + address));
  }

  private Optional<Service> best(Predicate<Service> matches, DataPlane plane) {
    return loop().serviceNames().stream()
        .map(loop()::service)
        .filter(matches)
        .min(
            Comparator.comparing((Service service) -> service.query().dataPlane() != plane)
                .thenComparing(service -> service.policy().color()));
  }

  private ControlLoop loop() {
    return peer.context.loop();
  }

  private static Optional<LspIdentifiers> identifiers(Message message) {
    return message.first(Lsp.class).flatMap(lsp -> lsp.tlv(LspIdentifiers.class));
  }
}
