/**
 * A BGP speaker that originates, reflects and receives SR Policies, service routes and link state.
 *
 * <p>Start at {@link io.catsteer.bgp.BgpSpeaker}. Behind it, everything runs on one event loop:
 *
 * <pre>
 * Connection → Session → Inbound → Rib → Outbound → UpdateWriter → Connection
 *   frames      state    one peer's  best   one peer's   encodes once
 *               machine  routes      paths  differences  for many
 * </pre>
 */
@NullMarked
package io.catsteer.bgp;

import org.jspecify.annotations.NullMarked;
