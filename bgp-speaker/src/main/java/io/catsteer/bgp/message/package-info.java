/**
 * BGP messages as immutable values, and their wire form.
 *
 * <p>{@link io.catsteer.bgp.message.MessageDecoder} gives every error the scope that RFC 7606 and
 * RFC 9830 §5 prescribe. NLRI and path attributes stay the octets that arrived, so a reflector
 * holds them compactly and passes them on unchanged.
 */
@NullMarked
package io.catsteer.bgp.message;

import org.jspecify.annotations.NullMarked;
