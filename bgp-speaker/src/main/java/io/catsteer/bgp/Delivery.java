package io.catsteer.bgp;

/** Whether one peer has been sent a route, and if not, why. */
public record Delivery(PeerConfig peer, Outcome outcome) {
  /** Each prints as words for an operator. */
  public enum Outcome {
    SENT("sent"),
    QUEUED("waiting to be sent"),
    PEER_DOWN("the session is down"),
    FAMILY_NOT_SHARED("the session does not carry its family"),
    OTHER_HEADEND("it is for another headend"),
    TOO_LARGE("it is too large for the peer's messages"),
    IPV6_NEXT_HOP("the peer takes no IPv6 next hop for an IPv4 prefix"),
    CAME_FROM_PEER("it came from this peer"),
    NO_ADVERTISE("it carries NO_ADVERTISE"),
    NO_EXPORT("it carries NO_EXPORT"),
    NOT_REFLECTED("neither its sender nor this peer is a route reflector client"),
    NOT_PROPAGATED("received routes are not propagated to this eBGP peer"),
    SITE_DOWN("it only says that a site is down, in metadata that the peer cannot read"),
    NO_REPORTS("the peer gets no reports on candidate paths");

    private final String words;

    Outcome(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }
}
