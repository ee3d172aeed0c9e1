package io.catsteer.pcep;

import io.catsteer.pcep.message.CodePoints;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.EndPoints;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Malformed;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import java.util.List;
import java.util.Optional;

/** Checks one request, reply, report, update or initiation against the RFCs and the two Opens. */
record Grammar(Capabilities agreed, CodePoints codePoints, boolean atPce) {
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
      requirePolicy(item);
    }
  }

  private void update(Message item) throws Violation {
    if (!agreed.mode().includes(Capabilities.Mode.UPDATES)) {
      throw Violation.fatal(ErrorCode.UPDATE_NOT_AGREED);
    }
    present(item, Srp.class, ErrorCode.SRP_MISSING);
    present(item, Lsp.class, ErrorCode.LSP_MISSING);
    present(item, Ero.class, ErrorCode.ERO_MISSING);
  }

  private void initiation(Message item) throws Violation {
    require(agreed.mode() == Capabilities.Mode.INSTANTIATION, ErrorCode.UNSUPPORTED_CAPABILITY);
    Srp srp = present(item, Srp.class, ErrorCode.SRP_MISSING);
    Lsp lsp = present(item, Lsp.class, ErrorCode.LSP_MISSING);
    if (!srp.remove() && lsp.plspId() == 0) {
      require(lsp.tlv(SymbolicName.class).isPresent(), ErrorCode.NAME_MISSING);
      present(item, Ero.class, ErrorCode.ERO_MISSING);
      requirePolicy(item);
    }
  }

  private void route(Message item) throws Violation {
    List<Sid> sids = item.first(Ero.class).map(Ero::sids).orElse(List.of());
    if (sids.isEmpty()) {
      return;
    }
    DataPlane plane = sids.get(0).dataPlane();
    boolean srv6 = plane == DataPlane.SRV6;
    require(
        !srv6
            || (agreed.depths().containsKey(plane) && item.dataPlane().equals(Optional.of(plane))),
        ErrorCode.SRV6_NOT_AGREED);
    require(
        atPce || sids.size() <= agreed.depths().getOrDefault(plane, 0),
        srv6 ? ErrorCode.TOO_MANY_SRV6_SIDS : ErrorCode.TOO_MANY_LABELS);
  }

  private void requirePolicy(Message item) throws Violation {
    require(
        !agreed.policies() || item.dataPlane().isEmpty() || item.policy().isPresent(),
        ErrorCode.POLICY_MISSING);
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
            group.id() == 1 && group.tlv(PolicyId.class).filter(id -> id.color() != 0).isPresent(),
            ErrorCode.POLICY_MISMATCH);
        require(group.tlv(CandidatePathId.class).isPresent(), ErrorCode.POLICY_TLV_MISSING);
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
