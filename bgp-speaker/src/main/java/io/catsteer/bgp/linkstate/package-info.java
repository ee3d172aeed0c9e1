/**
 * BGP-LS on the wire (RFC 9552): the NLRI and attribute 29.
 *
 * <p>Both are runs of TLVs, which {@link io.catsteer.bgp.linkstate.Tlvs} keeps as they came. A
 * value is read only when it is asked for by its {@link io.catsteer.bgp.linkstate.TlvType}, so an
 * unknown or malformed TLV costs nothing but itself.
 */
@NullMarked
package io.catsteer.bgp.linkstate;

import org.jspecify.annotations.NullMarked;
