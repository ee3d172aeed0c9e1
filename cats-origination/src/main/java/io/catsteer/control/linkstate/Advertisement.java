package io.catsteer.control.linkstate;

import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.Tlvs;

/** A link-state route, read as far as its TLVs. */
record Advertisement(LinkStateNlri nlri, Tlvs attribute) {}
