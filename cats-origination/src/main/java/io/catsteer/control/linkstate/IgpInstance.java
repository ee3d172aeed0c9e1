package io.catsteer.control.linkstate;

import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;

/**
 * One running IGP, with all its levels or areas (RFC 9552 §5.2).
 *
 * @param as zero if the feed gives none
 */
record IgpInstance(String protocol, long id, long as) {
  static IgpInstance of(LinkStateNlri nlri, Tlvs node) {
    String protocol =
        switch (nlri.protocol()) {
          case LinkStateNlri.ISIS_LEVEL_1, LinkStateNlri.ISIS_LEVEL_2 -> "IS-IS";
          case LinkStateNlri.OSPF_V2 -> "OSPFv2";
          case LinkStateNlri.OSPF_V3 -> "OSPFv3";
          default -> "protocol " + nlri.protocol();
        };
    return new IgpInstance(protocol, nlri.instance(), node.first(TlvTypes.AS).orElse(0L));
  }

  @Override
  public String toString() {
    return protocol + " instance " + Long.toUnsignedString(id) + (as == 0 ? "" : " of AS " + as);
  }
}
