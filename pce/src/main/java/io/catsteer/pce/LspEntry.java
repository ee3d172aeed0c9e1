package io.catsteer.pce;

import static java.util.Objects.requireNonNull;

import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One LSP of a PCC. Each of its parts is changed by one class only. */
final class LspEntry {
  /**
   * What the LSP is for, to be shown.
   *
   * @param note why it does not have all that it should
   */
  record Purpose(@Nullable String service, @Nullable String instance, @Nullable String note) {
    static final Purpose NONE = new Purpose(null, null, null);
  }

  final PccPeer peer;
  final String name;

  /** Whether it is one that we program for a service, which its name tells. */
  final boolean initiated;

  final LspMachine machine = new LspMachine(this);
  final FlowAccount account;
  final Delegation delegation;

  /** Set by the {@link LspTable}; null while the PCC does not have the LSP. */
  @Nullable LspReport report;

  LspEntry(PccPeer peer, String name) {
    this.peer = peer;
    this.name = name;
    initiated = peer.initiator.owns(name);
    account = new FlowAccount(this, peer.context.reservations());
    delegation = new Delegation(this, peer.context);
  }

  LspReport reported() {
    return requireNonNull(report);
  }

  int plspId() {
    return report == null ? 0 : report.lsp().plspId();
  }

  boolean isDelegated() {
    return report != null && report.isDelegated();
  }

  boolean isEnabled() {
    return initiated || reported().lsp().has(Lsp.ADMINISTRATIVE);
  }

  List<Sid> sids() {
    return report == null ? List.of() : report.sids();
  }

  DataPlane plane() {
    return PathRequestReader.plane(reported().message())
        .or(() -> peer.depths().keySet().stream().sorted().findFirst())
        .orElse(DataPlane.MPLS);
  }

  Purpose purpose() {
    return initiated ? peer.initiator.purpose(this) : delegation.purpose();
  }

  void failed(String cause) {
    machine.failed(cause);
    changed();
  }

  /** Has it looked at once the control loop has run. */
  void changed() {
    peer.context.agenda().addUrgent(this);
  }

  /** Compares what it has with what it should have, and acts on the difference. */
  void review() {
    if (initiated) {
      peer.initiator.review(this);
    } else if (report == null) {
      peer.table.remove(this);
    } else {
      delegation.review();
      account.follow();
    }
  }

  /** Lets go of all that it holds, since the PCC has removed it or the session has ended. */
  void release(boolean sessionEnded) {
    peer.context.groups().leave(this, sessionEnded);
    account.close(sessionEnded);
    delegation.stop();
  }
}
