/**
 * SIDs, segment lists and candidate paths (RFC 9256) with their CATS identifiers, as immutable
 * values that every module shares.
 *
 * <p>A constructor refuses what no message can carry, with an {@link IllegalArgumentException} that
 * names the field. It accepts what a peer can send and a headend must then judge, such as a weight
 * of zero.
 */
@NullMarked
package io.catsteer.srpolicy.model;

import org.jspecify.annotations.NullMarked;
