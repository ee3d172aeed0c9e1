package io.catsteer.pce;

import static java.util.Objects.requireNonNull;

import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.Tlv.LspErrorCode;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Carries out the table of {@link LspEvent} for one LSP. Nothing else changes its state. */
final class LspMachine {
  /** How long an answer may take, and how long after a failure an order is given again. */
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final Duration BRIEFLY = Duration.ofSeconds(1);

  final BindingSids bindings = new BindingSids();
  private final LspEntry lsp;
  private LspState state = LspState.ABSENT;
  private @Nullable Future<?> timer;

  /** What it was last told, or was found to have already. */
  private @Nullable Instruction order;

  /** The first SRP-ID under which an unanswered order was sent, or zero. */
  private long awaited;

  /** The SRP-ID of the last order, until a report has it. */
  private long lastSent;

  private @Nullable String lastError;

  LspMachine(LspEntry lsp) {
    this.lsp = lsp;
  }

  LspState state() {
    return state;
  }

  @Nullable String lastError() {
    return lastError;
  }

  /** Returns the path that it was last told, if any. */
  List<Sid> orderedSids() {
    return order == null ? List.of() : order.ero().sids();
  }

  /** Returns whether the PCC may yet move it to a path that it has been sent. */
  boolean isPending() {
    return awaited != 0 || state == LspState.UPDATING;
  }

  /** Returns the same, but counts an order that was sent again and has had only one answer. */
  boolean mayYetMove() {
    return isPending() || lastSent != 0;
  }

  /** Returns whether it has all that it was last told. */
  boolean isSettled() {
    return state == LspState.DELEGATED && order != null && awaited == 0;
  }

  /** SRP-IDs rise, and wrap round (RFC 8231 §7.2). */
  boolean awaits(long srpId) {
    return awaited != 0 && srpId != 0 && (int) (srpId - awaited) >= 0;
  }

  /** Says what it should have. It is told so unless it has been, or its report agrees. */
  void want(Instruction wanted) {
    if (state == LspState.DELEGATED
        && order == null
        && wanted.agreesWith(lsp.reported(), bindings)) {
      order = wanted;
      bindings.adopt(wanted.binding());
    } else {
      insistOn(wanted);
    }
  }

  /** Does the same whatever the report says, since that cannot show all of an order. */
  void insistOn(Instruction wanted) {
    if (!wanted.equals(order)) {
      act(LspEvent.NEW_PATH.actionIn(state), wanted);
    }
  }

  /** Takes a report, which the LSP's entry has taken first, and which may have changed its path. */
  void reported(Message message, boolean moved) {
    LspReport report = lsp.reported();
    boolean answer = awaits(Orders.srpId(message));
    lastSent = Orders.srpId(message) == lastSent ? 0 : lastSent;
    if (answer) {
      answered();
    }
    if (awaited == 0) {
      bindings.reported(message.get(Lsp.class));
    }
    on(report.isDelegated() ? LspEvent.DELEGATION : LspEvent.NO_DELEGATION);
    Optional<LspErrorCode> error = message.get(Lsp.class).tlv(LspErrorCode.class);
    if (answer && error.isPresent()) {
      failed("the PCC reported LSP error " + error.get().code());
    } else if (order != null && awaited == 0 && (moved || state != LspState.REFUSED)) {
      // An order that was refused may have had the same path, with other budgets.
      // Told that there is no path, a PCC may keep the one that it has (RFC 8231 §6.2).
      boolean mayKeep = order.ero().hops().isEmpty() && (state == LspState.UPDATING || !moved);
      on(
          mayKeep || LspPath.same(order.ero().sids(), report.sids())
              ? LspEvent.ON_PATH
              : LspEvent.OFF_PATH);
    }
  }

  void failed(String cause) {
    answered();
    lastSent = 0;
    bindings.refused();
    lastError = cause;
    on(LspEvent.ERROR);
  }

  void removed() {
    if (LspEvent.REMOVAL.actionIn(state) == LspEvent.Action.PAUSE) {
      lastError = "the PCC removed it";
    }
    on(LspEvent.REMOVAL);
  }

  void on(LspEvent event) {
    act(event.actionIn(state), order);
  }

  private void act(LspEvent.Action action, @Nullable Instruction path) {
    switch (action) {
      case NONE -> {}
      case FOLLOW -> {
        answered();
        rest(lsp.reported().isDelegated() ? LspState.DELEGATED : LspState.LISTED, null);
      }
      case CREATE -> give(LspState.CREATING, path, requireNonNull(path).creation(lsp));
      case CLAIM -> give(LspState.CLAIMING, null, Orders.claim(lsp));
      case UPDATE -> update(requireNonNull(path));
      case RESEND -> {
        long first = awaited;
        update(requireNonNull(path));
        awaited = first == 0 ? awaited : first;
      }
      case SETTLE -> rest(LspState.DELEGATED, path);
      case DELETE -> give(LspState.DELETING, null, Orders.deletion(lsp));
      case KEEP -> await(LspState.KEPT, PATIENCE);
      case REDO -> give(LspState.KEPT, null, Orders.deletion(lsp));
      case RETURN -> give(LspState.RETURNED, null, Orders.handBack(lsp));
      case PAUSE -> {
        clear();
        await(LspState.PAUSED, PATIENCE);
      }
      case WAIT -> await(LspState.REFUSED, PATIENCE);
      case YIELD -> await(LspState.REFUSED, BRIEFLY);
      case CLEAR -> clear();
    }
  }

  private void update(Instruction path) {
    give(LspState.UPDATING, path, path.update(lsp));
    if (path.ero().hops().isEmpty() && lsp.peer.has(Dialect.Trait.SILENT_ON_EMPTY_ROUTE)) {
      answered();
      on(LspEvent.ON_PATH);
    }
  }

  private void give(LspState next, @Nullable Instruction path, Message message) {
    order = path;
    if (path != null) {
      bindings.sent(path.binding());
    }
    awaited = lsp.peer.orders.send(lsp, message);
    lastSent = awaited;
    await(next, PATIENCE);
  }

  private void answered() {
    lsp.peer.orders.forget(lsp);
    awaited = 0;
  }

  /** Goes to Absent, and leaves no timer behind. */
  void clear() {
    answered();
    bindings.clear();
    rest(LspState.ABSENT, null);
  }

  private void rest(LspState next, @Nullable Instruction path) {
    state = next;
    order = path;
    if (timer != null) {
      timer.cancel(false);
      timer = null;
    }
  }

  private void await(LspState next, Duration time) {
    rest(next, order);
    timer = lsp.peer.context.after(time, this::timedOut);
  }

  private void timedOut() {
    if (isPending()) {
      lastError =
          awaited != 0
              ? "the PCC did not answer in " + PATIENCE.toSeconds() + " s"
              : "the PCC answered with another path";
    }
    on(LspEvent.TIMEOUT);
    lsp.changed();
  }
}
