package io.catsteer.pcep;

import io.catsteer.pcep.message.CodePoints;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Hop;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.EndPoints;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Iro;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Malformed;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Open;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Rro;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.Disjointness;
import io.catsteer.pcep.message.Tlv.PolicyCapability;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks one request, reply, report, update or initiation against the RFCs and the two Opens. */
record Grammar(Capabilities agreed, Open peerOpen, CodePoints codePoints, boolean atPce) {
  private static final int OBJECTIVE_LIST = 4;

  /** The objective functions MSL, MSS and MSN, at the start of a list (RFC 8800 §5.3). */
  private static final Pattern DISJOINT_OBJECTIVE = Pattern.compile("00(0f|10|11).*");

  void check(Message item) throws Violation {
    MessageType type = item.type();
    require(
        atPce == (type == MessageType.REQUEST || type == MessageType.REPORT),
        ErrorCode.UNSUPPORTED_CAPABILITY);
    for (Message.Part part : item.parts()) {
      if (part.object() instanceof Malformed malformed) {
        throw Violation.of(malformed.error());
      }
      // In stateful messages the P flag means nothing (RFC 9753 §1).
      if (part.object() instanceof PcepObject.Unknown unknown
          && part.mandatory()
          && type == MessageType.REQUEST) {
        throw Violation.of(unknown.refusal(codePoints));
      }
    }
    switch (type) {
      case REQUEST -> request(item);
      case REPLY -> present(item, Rp.class, ErrorCode.RP_MISSING);
      case REPORT -> report(item);
      case UPDATE -> update(item);
      default -> initiation(item);
    }
    route(item);
    associations(item);
  }

  private void request(Message item) throws Violation {
    require(
        present(item, Rp.class, ErrorCode.RP_MISSING).requestId() != 0, ErrorCode.UNKNOWN_REQUEST);
    present(item, EndPoints.class, ErrorCode.END_POINTS_MISSING);
    for (Message.Part part : item.parts()) {
      require(
          part.mandatory() || !(part.object() instanceof Rp || part.object() instanceof EndPoints),
          ErrorCode.P_FLAG_CLEAR);
    }
    Integer depth = item.dataPlane().map(agreed.depths()::get).orElse(null);
    if (depth == null) {
      throw Violation.fatal(ErrorCode.UNSUPPORTED_SETUP_TYPE);
    }
    for (Metric metric : item.all(Metric.class)) {
      require(
          metric.type() != Metric.SID_DEPTH
              || !metric.bound()
              || depth == Capabilities.NO_LIMIT
              || metric.value() <= depth,
          ErrorCode.MSD_EXCEEDED);
    }
  }

  private void report(Message item) throws Violation {
    if (!agreed.mode().includes(Capabilities.Mode.REPORTS)) {
      throw Violation.fatal(ErrorCode.REPORT_NOT_AGREED);
    }
    Lsp lsp = present(item, Lsp.class, ErrorCode.LSP_MISSING);
    if (lsp.plspId() != 0 && !lsp.has(Lsp.REMOVE)) {
      present(item, Ero.class, ErrorCode.ERO_MISSING);
    }
  }

  private void update(Message item) throws Violation {
    if (!agreed.mode().includes(Capabilities.Mode.UPDATES)) {
      throw Violation.fatal(ErrorCode.UPDATE_NOT_AGREED);
    }
    present(item, Srp.class, ErrorCode.SRP_MISSING);
    setupType(item);
    present(item, Lsp.class, ErrorCode.LSP_MISSING);
    present(item, Ero.class, ErrorCode.ERO_MISSING);
  }

  private void initiation(Message item) throws Violation {
    require(agreed.mode() == Capabilities.Mode.INSTANTIATION, ErrorCode.UNSUPPORTED_CAPABILITY);
    Srp srp = present(item, Srp.class, ErrorCode.SRP_MISSING);
    setupType(item);
    Lsp lsp = present(item, Lsp.class, ErrorCode.LSP_MISSING);
    if (!srp.remove() && lsp.plspId() == 0) {
      require(lsp.tlv(SymbolicName.class).isPresent(), ErrorCode.NAME_MISSING);
      present(item, Ero.class, ErrorCode.ERO_MISSING);
      requirePolicy(item);
    }
  }

  /** RFC 8408 §5. An end that has no data plane of Segment Routing is one for RSVP-TE. */
  private void setupType(Message item) throws Violation {
    boolean supported =
        agreed.depths().isEmpty()
            ? SetupTypes.of(item) == SetupTypes.RSVP_TE
            : item.dataPlane().filter(agreed.depths()::containsKey).isPresent();
    if (!supported) {
      throw Violation.fatal(ErrorCode.UNSUPPORTED_SETUP_TYPE);
    }
  }

  /** RFC 8664 §5.2.1 and RFC 9603 §5.2.1. */
  private void route(Message item) throws Violation {
    boolean srv6 =
        Stream.of(
                item.all(Ero.class).stream().map(Ero::hops),
                item.all(Rro.class).stream().map(Rro::hops),
                item.all(Iro.class).stream().map(Iro::hops))
            .flatMap(routes -> routes.flatMap(List::stream))
            .anyMatch(Grammar::isSrv6);
    require(
        !srv6
            || (agreed.depths().containsKey(DataPlane.SRV6)
                && item.dataPlane().equals(Optional.of(DataPlane.SRV6))),
        ErrorCode.SRV6_NOT_AGREED);
    Ero ero = item.first(Ero.class).orElse(null);
    if (!atPce && ero != null) {
      // Our Open never has the N flag, which offers to resolve an NAI.
      require(!srv6 || ero.sids().size() == ero.hops().size(), ErrorCode.UNSUPPORTED_PARAMETER);
      require(
          ero.sids().size()
              <= agreed.depths().getOrDefault(srv6 ? DataPlane.SRV6 : DataPlane.MPLS, 0),
          srv6 ? ErrorCode.TOO_MANY_SRV6_SIDS : ErrorCode.TOO_MANY_LABELS);
    }
  }

  private static boolean isSrv6(Hop hop) {
    return hop instanceof Hop.Segment segment
        ? segment.sid() instanceof Srv6Sid
        : hop instanceof Hop.Unknown other && other.isSrv6();
  }

  /** A peer that lists the association without this TLV follows a draft, which demands less. */
  private boolean followsRfc9862() {
    return agreed.policies() && peerOpen.tlv(PolicyCapability.class).isPresent();
  }

  private void requirePolicy(Message item) throws Violation {
    require(
        !followsRfc9862() || item.dataPlane().isEmpty() || item.policy().isPresent(),
        ErrorCode.POLICY_MISSING);
  }

  /** RFC 8800 §5.2 and §5.3. */
  private static void disjoint(Association group) throws Violation {
    require(
        group.remove() || group.tlv(Disjointness.class).isPresent(),
        ErrorCode.DISJOINTNESS_MISSING);
    for (Tlv tlv : group.tlvs()) {
      if (tlv instanceof Tlv.Unknown list && list.type() == OBJECTIVE_LIST) {
        require(
            DISJOINT_OBJECTIVE.matcher(list.value().toString()).matches(),
            ErrorCode.INCOMPATIBLE_OBJECTIVE);
      }
    }
  }

  /**
   * RFC 9862 §4 and §5.1. Other kinds of association count only where a request insists on them.
   */
  private void associations(Message item) throws Violation {
    int joined = 0;
    for (Message.Part part : item.parts()) {
      if (part.object() instanceof Association group && group.joinsPolicy()) {
        if (!agreed.policies()) {
          throw Violation.fatal(ErrorCode.POLICY_CAPABILITY_MISSING);
        }
        require(++joined == 1, ErrorCode.CANNOT_JOIN);
        require(
            (group.id() == 1 || !followsRfc9862())
                && group.tlv(PolicyId.class).filter(id -> id.color() != 0).isPresent(),
            ErrorCode.POLICY_MISMATCH);
        require(
            group.tlv(CandidatePathId.class).isPresent() || !followsRfc9862(),
            ErrorCode.POLICY_TLV_MISSING);
      } else if (part.object() instanceof Association group
          && group.type() == Association.DISJOINT
          && agreed.extensions().contains(Capabilities.Extension.DISJOINT)) {
        disjoint(group);
      } else if (part.object() instanceof Association) {
        require(
            item.type() != MessageType.REQUEST || !part.mandatory(),
            ErrorCode.UNSUPPORTED_ASSOCIATION);
      }
    }
  }

  private static <T extends PcepObject> T present(Message item, Class<T> kind, ErrorCode error)
      throws Violation {
    return item.first(kind).orElseThrow(() -> Violation.of(error));
  }

  private static void require(boolean condition, ErrorCode error) throws Violation {
    if (!condition) {
      throw Violation.of(error);
    }
  }
}
