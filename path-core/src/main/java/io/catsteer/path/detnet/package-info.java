/**
 * Paths with a bounded latency (RFC 9320): the bound of a flow over rate-latency and cyclic links,
 * the search for a path that keeps it, and the account of what each link has promised.
 *
 * <p>On a rate-latency link each flow has a rate of its own, and on a cyclic link a part of each
 * cycle. So admitting one flow never weakens the bound of another.
 */
@NullMarked
package io.catsteer.path.detnet;

import org.jspecify.annotations.NullMarked;
