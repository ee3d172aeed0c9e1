/**
 * PCEP messages as immutable values, and their wire form. A {@link
 * io.catsteer.pcep.message.Message} holds objects, and those hold TLVs or hops; at each level, what
 * is not known keeps its octets.
 */
@NullMarked
package io.catsteer.pcep.message;

import org.jspecify.annotations.NullMarked;
