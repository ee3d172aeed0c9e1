package io.catsteer.pce;

import static java.util.Objects.requireNonNull;

import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.Disjointness;
import io.catsteer.pcep.message.Tlv.DisjointnessStatus;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The disjoint associations of all PCCs, since one may span several headends (RFC 8800). */
final class DisjointGroups {
  /** The TLVs that are part of a group's identity: the global source and the extended ID. */
  private static final Set<Integer> IDENTIFYING = Set.of(30, 31);

  private final PceContext context;
  private final Map<List<Object>, DisjointGroup> groups = new HashMap<>();
  private final Map<LspEntry, DisjointGroup> memberships = new HashMap<>();

  DisjointGroups(PceContext context) {
    this.context = context;
  }

  static List<Association> of(Message message) {
    return message.all(Association.class).stream()
        .filter(group -> group.type() == Association.DISJOINT && !group.remove())
        .toList();
  }

  static int flags(Association group) {
    return group.tlv(Disjointness.class).map(Disjointness::flags).orElse(0);
  }

  /** Returns the association as it goes back with a path, or with none. */
  static Association withStatus(Association group, @Nullable LspPath path) {
    List<Tlv> tlvs = new ArrayList<>(identity(group));
    tlvs.add(new Disjointness(flags(group)));
    tlvs.add(new DisjointnessStatus(path == null ? 0 : path.disjointness()));
    return new Association(false, group.type(), group.id(), group.source(), tlvs);
  }

  private static List<Tlv> identity(Association group) {
    return group.tlvs().stream()
        .filter(
            tlv ->
                tlv instanceof PolicyId
                    || (tlv instanceof Tlv.Unknown other
                        && IDENTIFYING.contains(other.type())
                        && other.value().length() < 256))
        .limit(IDENTIFYING.size())
        .toList();
  }

  Optional<DisjointGroup> groupOf(LspEntry lsp) {
    return Optional.ofNullable(memberships.get(lsp));
  }

  /** Returns the group that an association names, if an LSP with it may join (RFC 8800 §5.1). */
  DisjointGroup named(Association association) throws Refusal {
    groups.values().removeIf(DisjointGroup::isEmpty);
    int flags = flags(association) & ~Disjointness.SHORTEST;
    DisjointGroup group =
        groups.computeIfAbsent(
            List.of(association.id(), association.source(), identity(association)),
            unused -> new DisjointGroup(context, flags));
    if (group.flags != flags) {
      throw Refusal.unsupported(
          ErrorCode.ASSOCIATION_MISMATCH, "its group asks for other disjointness");
    }
    if (group.size() >= DisjointFinder.MOST_PATHS) {
      throw Refusal.unsupported(ErrorCode.CANNOT_JOIN, "its disjoint group is full");
    }
    return group;
  }

  /** Follows a report. The PCC is told each time that it asks for what cannot be. */
  void place(LspEntry lsp, Message report) {
    List<Association> wanted = of(lsp.reported().message());
    DisjointGroup group = memberships.get(lsp);
    if (group != null && wanted.size() == 1 && group.has(lsp, withStatus(wanted.get(0), null))) {
      return;
    }
    leave(lsp, false);
    try {
      if (wanted.size() > 1) {
        throw Refusal.unsupported(ErrorCode.CANNOT_JOIN, "it is in several disjoint associations");
      } else if (wanted.size() == 1) {
        group = named(wanted.get(0));
        group.join(lsp, withStatus(wanted.get(0), null));
        memberships.put(lsp, group);
      }
    } catch (Refusal refusal) {
      if (!of(report).isEmpty()) {
        lsp.peer.session.refuse(report, requireNonNull(refusal.error));
      }
    }
  }

  void leave(LspEntry lsp, boolean sessionEnded) {
    DisjointGroup group = memberships.remove(lsp);
    if (group != null) {
      group.leave(lsp, sessionEnded);
    }
  }

  void forgetUnreported(IpAddress pcc) {
    groups.values().forEach(group -> group.forgetUnreported(pcc));
  }
}
