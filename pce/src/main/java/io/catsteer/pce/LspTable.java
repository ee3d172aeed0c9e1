package io.catsteer.pce;

import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.PcepSession;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.Ero;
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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The LSPs of one session (RFC 8231 §5.6). */
final class LspTable {
  private static final int MOST_LSPS = 100_000;
  private static final int LONGEST_NAME = 255;

  private final PcepSession session;
  private final Consumer<LspEntry> gone;
  private final PendingRequests pendingRequests;
  private final Set<LspEntry> all = new LinkedHashSet<>();
  private final Map<Integer, LspEntry> byId = new HashMap<>();
  private final Map<String, LspEntry> byName = new HashMap<>();
  private final Map<List<Tlv>, LspEntry> byCandidatePath = new HashMap<>();
  private boolean synchronised;

  LspTable(PcepSession session, Consumer<LspEntry> gone, PendingRequests pendingRequests) {
    this.session = session;
    this.gone = gone;
    this.pendingRequests = pendingRequests;
  }

  Collection<LspEntry> all() {
    return all;
  }

  boolean isSynchronised() {
    return synchronised;
  }

  /** Returns the LSP of this name, or a new entry for one that is to be created. */
  LspEntry named(String name) {
    LspEntry entry =
        name.isEmpty() ? new LspEntry(name) : byName.computeIfAbsent(name, LspEntry::new);
    all.add(entry);
    return entry;
  }

  @Nullable LspEntry numbered(int plspId) {
    return byId.get(plspId);
  }

  void remove(LspEntry entry) {
    unbind(entry);
    all.remove(entry);
    byName.remove(entry.name, entry);
  }

  private void unbind(LspEntry entry) {
    pendingRequests.answered(entry);
    if (entry.report != null) {
      byId.remove(entry.plspId());
      byCandidatePath.remove(identity(entry.report));
      gone.accept(entry);
      entry.report = null;
    }
  }

  void report(Message report) {
    Lsp lsp = report.get(Lsp.class);
    LspEntry known = byId.get(lsp.plspId());
    if (lsp.plspId() == 0) {
      synchronised |= !lsp.has(Lsp.SYNC);
    } else if (lsp.has(Lsp.REMOVE)) {
      Optional.ofNullable(known).ifPresent(this::removed);
    } else if (known == null && byId.size() >= MOST_LSPS) {
      // The resource limit of RFC 8231 §5.6.
      session.send(Message.of(MessageType.NOTIFICATION, new Notification(4, 1, List.of())));
      session.close("it reported more than " + MOST_LSPS + " LSPs");
    } else {
      conflict(known, report)
          .ifPresentOrElse(
              error -> session.refuse(report, error),
              () -> take(known != null ? known : newcomer(lsp), report));
    }
  }

  /** One that we did not ask to go comes back only after a pause, so the two ends cannot spin. */
  private void removed(LspEntry entry) {
    if (entry.initiated && (entry.order == null || !entry.order.remove())) {
      unbind(entry);
      pendingRequests.failed(entry, "the PCC removed it");
    } else {
      remove(entry);
    }
  }

  private LspEntry newcomer(Lsp lsp) {
    String name = lsp.tlv(SymbolicName.class).map(SymbolicName::name).orElse("");
    LspEntry entry = named(name.substring(0, Math.min(name.length(), LONGEST_NAME)));
    if (entry.report != null) {
      entry = new LspEntry(entry.name);
      all.add(entry);
    }
    return entry;
  }

  /** RFC 9862 §4.1 and §4.2. */
  private Optional<ErrorCode> conflict(@Nullable LspEntry known, Message report) {
    List<Tlv> now = identity(report);
    List<Tlv> before = known == null ? List.of() : identity(known.reported());
    if (!now.isEmpty() && !before.isEmpty() && !now.equals(before)) {
      return Optional.of(
          now.get(0).equals(before.get(0))
              ? ErrorCode.CANDIDATE_PATH_MISMATCH
              : ErrorCode.POLICY_MISMATCH);
    }
    return byCandidatePath.containsKey(now) && before.isEmpty()
        ? Optional.of(ErrorCode.CANDIDATE_PATH_MISMATCH)
        : Optional.empty();
  }

  private static List<Tlv> identity(Message report) {
    return report
        .policy()
        .map(
            policy ->
                List.<Tlv>of(
                    policy.tlv(PolicyId.class).orElseThrow(),
                    policy.tlv(CandidatePathId.class).orElseThrow()))
        .orElse(List.of());
  }

  private void take(LspEntry entry, Message report) {
    Lsp lsp = report.get(Lsp.class);
    if (entry.initiated && entry.isDelegated() && !lsp.has(Lsp.DELEGATE)) {
      session.refuse(report, ErrorCode.DELEGATION_REVOKED);
    }
    if (lsp.has(Lsp.DELEGATE) && !session.agreed().mode().includes(Capabilities.Mode.UPDATES)) {
      // RFC 8231 §5.4. The LSP is there all the same, and may have a reservation to confirm.
      session.refuse(report, ErrorCode.NOT_DELEGATED);
    }
    boolean moved =
        entry.report != null
            && entry.awaited == 0
            && !LspEntry.same(entry.sids(), report.get(Ero.class).sids());
    if (moved || (entry.report != null && entry.isDelegated() != lsp.has(Lsp.DELEGATE))) {
      entry.order = null;
    }
    entry.report = report;
    byId.put(lsp.plspId(), entry);
    report.policy().ifPresent(policy -> byCandidatePath.put(identity(report), entry));
    pendingRequests.reported(entry, report);
  }
}
