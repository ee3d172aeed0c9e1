package io.catsteer.it.interop;

/** The Debian release that the peers come from. {@code with-docker} makes an image of each. */
public enum PeerRelease {
  /** GoBGP 3.10, FRR 8.4 and tshark 4.0. */
  BOOKWORM("CATSTEER_PEERS_IMAGE"),
  /** GoBGP 4.8, FRR 10.7 and tshark 4.6. */
  FORKY("CATSTEER_NEW_PEERS_IMAGE");

  private static volatile PeerRelease current = BOOKWORM;

  private final String variable;

  PeerRelease(String variable) {
    this.variable = variable;
  }

  /** Returns the one that new containers are made from; see {@link WithBothPeers}. */
  public static PeerRelease current() {
    return current;
  }

  void select() {
    current = this;
  }

  /** Returns null unless the tests run under {@code with-docker}. */
  String image() {
    return System.getenv(variable);
  }
}
