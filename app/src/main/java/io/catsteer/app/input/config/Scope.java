package io.catsteer.app.input.config;

import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import java.util.function.IntPredicate;

/**
 * The parts of a file against which a service or a policy is checked.
 *
 * @param isHeadend whether a headend may use these 24 bits in its distinguishers
 */
record Scope(
    KnownNodes nodes, int controllerId, IntPredicate isHeadend, TunnelAttributeCodec codec) {

  /** Blames the setting if the encoder finds that a length field would overflow. */
  void requireEncodable(Runnable encoder, Setting setting) {
    try {
      encoder.run();
    } catch (IllegalArgumentException e) {
      setting.reject(String.valueOf(e.getMessage()));
    }
  }
}
