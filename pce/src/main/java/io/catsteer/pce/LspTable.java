package io.catsteer.pce;

import com.google.common.cache.CacheBuilder;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Notification;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The LSPs of one session (RFC 8231 §5.6). */
final class LspTable {
  private static final int MOST_LSPS = 100_000;
  private static final int LONGEST_NAME = 255;

  private record Broken(LspReport report, @Nullable FlowSpec flow) {}

  private final PccPeer peer;
  private final Set<LspEntry> all = new LinkedHashSet<>();
  private final Map<Integer, LspEntry> byId = new HashMap<>();
  private final Map<String, LspEntry> byName = new HashMap<>();
  private final Map<List<Tlv>, LspEntry> byCandidatePath = new HashMap<>();

  /**
   * A PCC that breaks before it makes repeats neither name nor flow when the PLSP-ID comes back.
   */
  private final Map<Integer, Broken> broken =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumSize(1000)
          .<Integer, Broken>build()
          .asMap();

  private boolean synchronised;

  LspTable(PccPeer peer) {
    this.peer = peer;
  }

  Collection<LspEntry> all() {
    return all;
  }

  boolean isSynchronised() {
    return synchronised;
  }

  /** Returns the LSP of this name, or a new entry for one that is to be created. */
  LspEntry named(String name) {
    LspEntry entry = byName.computeIfAbsent(name, unused -> new LspEntry(peer, name));
    all.add(entry);
    return entry;
  }

  /** Returns false for a second LSP that the PCC reported under a name that is in use. */
  boolean holdsItsName(LspEntry entry) {
    return entry.equals(byName.get(entry.name));
  }

  Optional<LspEntry> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  @Nullable LspEntry numbered(int plspId) {
    return byId.get(plspId);
  }

  /** Drops the entry of an LSP that the PCC does not have. */
  void remove(LspEntry entry) {
    entry.machine.clear();
    all.remove(entry);
    byName.remove(entry.name, entry);
  }

  /** Notes that the PCC no longer has an LSP. */
  void unbind(LspEntry entry) {
    if (entry.report != null) {
      entry.release(false);
      byId.remove(entry.plspId());
      byCandidatePath.remove(candidatePath(entry.reported().message()), entry);
      entry.report = null;
      entry.machine.removed();
      entry.changed();
    }
  }

  void report(Message report) {
    Lsp lsp = report.get(Lsp.class);
    LspEntry known = byId.get(lsp.plspId());
    if (lsp.plspId() == 0) {
      if (!synchronised && !lsp.has(Lsp.SYNC)) {
        synchronised = true;
        peer.start();
      }
    } else if (lsp.has(Lsp.REMOVE)) {
      Optional.ofNullable(known).ifPresent(entry -> removal(entry, report));
    } else if (known == null && byId.size() >= MOST_LSPS) {
      // The resource limit of RFC 8231 §5.6.
      peer.session.send(Message.of(MessageType.NOTIFICATION, new Notification(4, 1, List.of())));
      peer.session.close("it reported more than " + MOST_LSPS + " LSPs");
    } else {
      conflict(known, report)
          .ifPresentOrElse(
              error -> peer.session.refuse(report, error),
              () -> {
                if (known == null) {
                  newcomer(report);
                } else {
                  next(known, report);
                }
              });
    }
  }

  private void removal(LspEntry entry, Message report) {
    LspReport left = entry.reported().without(report);
    boolean ordered = Set.of(LspState.DELETING, LspState.KEPT).contains(entry.machine.state());
    if (left.paths().isEmpty() || (ordered && entry.machine.awaits(Orders.srpId(report)))) {
      broken.put(
          entry.plspId(),
          new Broken(new LspReport(left.message(), Map.of()), entry.account.spec()));
      unbind(entry);
    } else {
      take(entry, left, report);
    }
  }

  private void newcomer(Message report) {
    Lsp lsp = report.get(Lsp.class);
    Broken before =
        Optional.ofNullable(broken.remove(lsp.plspId()))
            .filter(same -> lsp.tlv(SymbolicName.class).isEmpty())
            .orElse(new Broken(LspReport.NONE, null));
    LspReport first = before.report().with(report, true);
    String whole = first.lsp().tlv(SymbolicName.class).map(SymbolicName::name).orElse("");
    String name = whole.substring(0, Math.min(whole.length(), LONGEST_NAME));
    LspEntry entry = named(name);
    if (entry.report != null) {
      entry = new LspEntry(peer, name);
      all.add(entry);
    }
    // The LSP is there all the same, and may have a reservation to confirm.
    if (peer.followsRfc9862()
        && report.dataPlane().isPresent()
        && first.message().policy().isEmpty()) {
      peer.session.refuse(report, ErrorCode.POLICY_MISSING);
    }
    entry.account.resume(before.flow(), before.report());
    take(entry, first, report);
  }

  private void next(LspEntry entry, Message report) {
    if (entry.initiated && entry.isDelegated() && !report.get(Lsp.class).has(Lsp.DELEGATE)) {
      peer.session.refuse(report, ErrorCode.DELEGATION_REVOKED);
    }
    take(
        entry,
        entry.reported().with(report, entry.machine.isPending() && Orders.srpId(report) != 0),
        report);
  }

  private void take(LspEntry entry, LspReport now, Message report) {
    if (report.get(Lsp.class).has(Lsp.DELEGATE) && !peer.can(Capabilities.Mode.UPDATES)) {
      peer.session.refuse(report, ErrorCode.NOT_DELEGATED);
    }
    if (entry.report != null) {
      byCandidatePath.remove(candidatePath(entry.report.message()), entry);
    }
    boolean moved = !LspPath.same(entry.sids(), now.sids());
    entry.report = now;
    byId.put(entry.plspId(), entry);
    if (candidatePath(now.message()).size() == 2 && peer.followsRfc9862()) {
      byCandidatePath.put(candidatePath(now.message()), entry);
    }
    peer.orders.checkAnswer(entry, report);
    entry.machine.reported(report, moved);
    peer.context.groups().place(entry, report);
    entry.account.follow();
    entry.changed();
  }

  /** RFC 9862 §4.1 and §4.2. */
  private Optional<ErrorCode> conflict(@Nullable LspEntry known, Message report) {
    List<Tlv> now = candidatePath(report);
    List<Tlv> before = known == null ? List.of() : candidatePath(known.reported().message());
    if (now.isEmpty() || before.isEmpty()) {
      return Optional.of(ErrorCode.CANDIDATE_PATH_MISMATCH)
          .filter(error -> byCandidatePath.containsKey(now));
    }
    return !now.get(0).equals(before.get(0))
        ? Optional.of(ErrorCode.POLICY_MISMATCH)
        : Optional.of(ErrorCode.CANDIDATE_PATH_MISMATCH)
            .filter(error -> !now.equals(before) && peer.followsRfc9862());
  }

  /** Returns the policy's identifier and then the candidate path's, as far as they are given. */
  private static List<Tlv> candidatePath(Message report) {
    return report.policy().stream()
        .flatMap(
            policy ->
                Stream.<Tlv>concat(
                    policy.tlv(PolicyId.class).stream(),
                    policy.tlv(CandidatePathId.class).stream()))
        .toList();
  }
}
