package io.catsteer.pcep.message;

import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Sid;

/** A subobject of an explicit or recorded route. */
public sealed interface Hop {
  /**
   * An SR subobject that has a label (RFC 8664 §4.3.1), or an SRv6 one that has a SID (RFC 9603
   * §4.3.1).
   *
   * @param egress the CATS flag: this SID leads from the egress router to the service
   */
  record Segment(Sid sid, boolean egress, boolean loose, Nai nai) implements Hop {}

  /** Any other subobject, including a segment that is given by an index or by its NAI alone. */
  record Unknown(int type, boolean loose, Octets body) implements Hop {}

  /** A node or adjacency identifier (RFC 8664 §4.3.2). */
  record Nai(int type, Octets value) {
    public static final Nai NONE = new Nai(0, Octets.ofHex(""));
  }
}
