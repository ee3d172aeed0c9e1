package io.catsteer.pce;

import static com.google.common.base.Preconditions.checkArgument;
import static io.catsteer.pce.LspEvent.Action.CLAIM;
import static io.catsteer.pce.LspEvent.Action.CLEAR;
import static io.catsteer.pce.LspEvent.Action.CREATE;
import static io.catsteer.pce.LspEvent.Action.DELETE;
import static io.catsteer.pce.LspEvent.Action.FOLLOW;
import static io.catsteer.pce.LspEvent.Action.KEEP;
import static io.catsteer.pce.LspEvent.Action.NONE;
import static io.catsteer.pce.LspEvent.Action.PAUSE;
import static io.catsteer.pce.LspEvent.Action.REDO;
import static io.catsteer.pce.LspEvent.Action.RESEND;
import static io.catsteer.pce.LspEvent.Action.RETURN;
import static io.catsteer.pce.LspEvent.Action.SETTLE;
import static io.catsteer.pce.LspEvent.Action.UPDATE;
import static io.catsteer.pce.LspEvent.Action.WAIT;
import static io.catsteer.pce.LspEvent.Action.YIELD;

import com.google.common.collect.ImmutableList;
import java.util.List;

/**
 * The life of an LSP, as a table. A row is an event, and its columns are the states of {@link
 * LspState}: Absent, Creating, Paused; Listed, Claiming; Delegated, Updating, Refused; Deleting,
 * Kept; and Returned. Every state that waits for the PCC has a timer, so none lasts for good.
 */
enum LspEvent {
  /** A report has the D flag. */
  DELEGATION(FOLLOW, FOLLOW, FOLLOW, FOLLOW, FOLLOW, NONE, NONE, NONE, NONE, NONE, NONE),
  /** A report lacks it. */
  NO_DELEGATION(FOLLOW, FOLLOW, FOLLOW, NONE, NONE, FOLLOW, FOLLOW, FOLLOW, FOLLOW, FOLLOW, NONE),
  /** The last order has been answered, and the LSP has its path. */
  ON_PATH(NONE, NONE, NONE, NONE, NONE, NONE, SETTLE, SETTLE, NONE, NONE, NONE),
  /** The last order has been answered, but the LSP has another path. */
  OFF_PATH(NONE, NONE, NONE, NONE, NONE, YIELD, NONE, NONE, NONE, NONE, NONE),
  /** The PCC has removed its last path. */
  REMOVAL(NONE, NONE, NONE, PAUSE, PAUSE, PAUSE, PAUSE, PAUSE, CLEAR, CLEAR, PAUSE),
  ERROR(NONE, PAUSE, NONE, NONE, NONE, WAIT, WAIT, NONE, KEEP, NONE, NONE),
  TIMEOUT(NONE, CLEAR, CLEAR, NONE, FOLLOW, NONE, RESEND, FOLLOW, KEEP, REDO, FOLLOW),
  /** It should have something that it has neither reported nor been told. */
  NEW_PATH(CREATE, NONE, NONE, CLAIM, NONE, UPDATE, UPDATE, UPDATE, NONE, UPDATE, UPDATE),
  /** It is one of ours, and should go. */
  UNWANTED(NONE, NONE, NONE, CLAIM, NONE, DELETE, DELETE, DELETE, NONE, NONE, NONE),
  /** It has a constraint that we cannot keep. */
  UNSUPPORTED(NONE, NONE, NONE, NONE, NONE, RETURN, RETURN, RETURN, NONE, NONE, NONE);

  enum Action {
    NONE,
    /** Forgets the last order, and goes to Delegated or Listed as the report says. */
    FOLLOW,
    /** Sends a PCInitiate, and goes to Creating. */
    CREATE,
    /** Asks for the delegation, and goes to Claiming. */
    CLAIM,
    /** Sends a PCUpd, and goes to Updating. */
    UPDATE,
    /** Sends the same again. An answer to either will do. */
    RESEND,
    /** Goes to Delegated. */
    SETTLE,
    /** Sends a deletion, and goes to Deleting. */
    DELETE,
    /** Goes to Kept, where it holds back no other LSP. */
    KEEP,
    /** Sends the deletion again. */
    REDO,
    /** Sends a PCUpd without the D flag, and goes to Returned. */
    RETURN,
    /** Goes to Paused. */
    PAUSE,
    /** Goes to Refused. */
    WAIT,
    /** Goes to Refused for just long enough that the two ends cannot spin. */
    YIELD,
    /** Goes to Absent. */
    CLEAR
  }

  private final ImmutableList<Action> actions;

  LspEvent(Action... actions) {
    checkArgument(actions.length == LspState.values().length);
    this.actions = ImmutableList.copyOf(actions);
  }

  Action actionIn(LspState state) {
    return actions.get(List.of(LspState.values()).indexOf(state));
  }
}
