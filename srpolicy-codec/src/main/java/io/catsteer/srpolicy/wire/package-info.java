/**
 * SR Policies as BGP carries them (RFC 9830, RFC 9831): the NLRI, and the value of the Tunnel
 * Encapsulation attribute with the CS-ID sub-TLV of draft-xiong-idr-cats-sr-policy.
 *
 * <p>Only framing is an error here. A bad value, such as a weight of zero, decodes, because it is
 * for the headend to judge (RFC 9830 §5).
 */
@NullMarked
package io.catsteer.srpolicy.wire;

import org.jspecify.annotations.NullMarked;
