package io.catsteer.bgp;

/** The states of RFC 4271 §8.2.2, in the order in which a session passes them. */
public enum SessionState {
  /** Refusing connections: stopped, or pausing after the peer passed its route limit. */
  IDLE,
  /** Waiting for the peer to connect, or for the time to dial again. */
  ACTIVE,
  CONNECT,
  OPEN_SENT,
  OPEN_CONFIRM,
  ESTABLISHED
}
