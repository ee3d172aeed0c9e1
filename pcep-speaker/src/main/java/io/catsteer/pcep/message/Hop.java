package io.catsteer.pcep.message;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Sid;

/** A subobject of a route: explicit, recorded, included or excluded. */
public sealed interface Hop {
  /** What the address in an XRO's subobject stands for (RFC 5521 §2.1.1). An IRO has zero there. */
  int INTERFACE = 0;

  int NODE = 1;
  int SRLGS = 2;

  /** Returns the L bit, or in an XRO the X bit. */
  default boolean loose() {
    return false;
  }

  /**
   * An SR subobject that has a label (RFC 8664 §4.3.1), or an SRv6 one that has a SID (RFC 9603
   * §4.3.1).
   *
   * @param egress the CATS flag: this SID leads from the egress router to the service
   */
  record Segment(Sid sid, boolean egress, boolean loose, Nai nai) implements Hop {}

  /** An IPv4 or IPv6 prefix in an IRO or XRO. */
  record Prefix(IpAddress address, int length, int attribute, boolean loose) implements Hop {}

  /** An unnumbered interface in an IRO or XRO (RFC 3477 §4). */
  record Unnumbered(IpAddress routerId, long interfaceId, int attribute, boolean loose)
      implements Hop {}

  /** A shared risk link group in an XRO. */
  record Srlg(long id, boolean loose) implements Hop {}

  /** Any other subobject, including a segment that is given by an index or by its NAI alone. */
  record Unknown(int type, boolean loose, Octets body) implements Hop {
    /** Returns whether it is an SRv6 subobject, which then has an NAI and no SID. */
    public boolean isSrv6() {
      return type == HopCodec.SRV6;
    }
  }

  /** A node or adjacency identifier (RFC 8664 §4.3.2). */
  record Nai(int type, Octets value) {
    public static final Nai NONE = new Nai(0, Octets.ofHex(""));
  }
}
