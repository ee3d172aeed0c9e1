package io.catsteer.control.intent;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.Protection;

/** A router's end of a PCEP session. */
public record Pcc(IpAddress address, Dialect dialect, Protection protection) {
  /** What its PCEP can bear. */
  public enum Dialect {
    STANDARD,
    /** FRR's pathd, which stalls on an unknown object and ignores the SR Policy association. */
    FRR,
    /** IOS-XR, which may want the color, the preference and the binding SID in Cisco's forms. */
    CISCO,
    /** Junos, whose older releases have an SR Policy association of their own. */
    JUNIPER
  }

  public static Pcc of(IpAddress address) {
    return new Pcc(address, Dialect.STANDARD, Protection.NONE);
  }
}
