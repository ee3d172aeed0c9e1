package io.catsteer.bgp;

import static io.catsteer.bgp.SessionEvent.Action.CHECK_OPEN;
import static io.catsteer.bgp.SessionEvent.Action.DROP;
import static io.catsteer.bgp.SessionEvent.Action.ESTABLISH;
import static io.catsteer.bgp.SessionEvent.Action.HEED;
import static io.catsteer.bgp.SessionEvent.Action.NOTHING;
import static io.catsteer.bgp.SessionEvent.Action.NOTIFY;
import static io.catsteer.bgp.SessionEvent.Action.PASS_ON;
import static io.catsteer.bgp.SessionEvent.Action.PROTEST;
import static io.catsteer.bgp.SessionEvent.Action.SEND_KEEPALIVE;
import static io.catsteer.bgp.SessionEvent.Action.SEND_OPEN;

import io.catsteer.bgp.message.Message;
import io.catsteer.bgp.message.Notification;
import io.catsteer.bgp.message.Open;

/**
 * The state machine of RFC 4271 §8 for one connection, as a table. A row is an event, and its
 * columns are the states Connect, OpenSent, OpenConfirm and Established. Idle is final; waiting and
 * dialling again, which the RFC calls Active, is the {@link Peer}'s part.
 */
enum SessionEvent {
  CONNECTED(SEND_OPEN, NOTHING, NOTHING, NOTHING),
  DISCONNECTED(DROP, DROP, DROP, DROP),
  STOPPED(DROP, NOTIFY, NOTIFY, NOTIFY),
  KEEPALIVE_TIMER(NOTHING, NOTHING, SEND_KEEPALIVE, SEND_KEEPALIVE),
  HOLD_TIMER(NOTHING, NOTIFY, NOTIFY, NOTIFY),
  SEND_HOLD_TIMER(NOTHING, NOTHING, NOTHING, NOTIFY),
  BAD_MESSAGE(NOTHING, NOTIFY, NOTIFY, NOTIFY),
  OPEN(NOTHING, CHECK_OPEN, PROTEST, PROTEST),
  KEEPALIVE(NOTHING, PROTEST, ESTABLISH, NOTHING),
  UPDATE_OR_REFRESH(NOTHING, PROTEST, PROTEST, PASS_ON),
  NOTIFICATION(NOTHING, HEED, HEED, HEED);

  enum Action {
    NOTHING,
    /** Goes to OpenSent. */
    SEND_OPEN,
    /** Goes to OpenConfirm, if the peer's OPEN will do. */
    CHECK_OPEN,
    /** Goes to Established, once this connection has won any collision. */
    ESTABLISH,
    SEND_KEEPALIVE,
    /** Hands the message to the routing tables. */
    PASS_ON,
    /** Ends with the event's NOTIFICATION. */
    NOTIFY,
    /** Ends with a state machine error (RFC 6608). */
    PROTEST,
    /** Ends on the peer's NOTIFICATION. */
    HEED,
    /** Ends without a word, which alone lets graceful restart keep the routes. */
    DROP
  }

  private final Action connect;
  private final Action openSent;
  private final Action openConfirm;
  private final Action established;

  SessionEvent(Action connect, Action openSent, Action openConfirm, Action established) {
    this.connect = connect;
    this.openSent = openSent;
    this.openConfirm = openConfirm;
    this.established = established;
  }

  static SessionEvent of(Message message) {
    if (message instanceof Open) {
      return OPEN;
    }
    if (message instanceof Notification) {
      return NOTIFICATION;
    }
    return message instanceof Message.Keepalive ? KEEPALIVE : UPDATE_OR_REFRESH;
  }

  Action actionIn(SessionState state) {
    return switch (state) {
      case IDLE, ACTIVE -> NOTHING;
      case CONNECT -> connect;
      case OPEN_SENT -> openSent;
      case OPEN_CONFIRM -> openConfirm;
      case ESTABLISHED -> established;
    };
  }
}
