package io.catsteer.app.input.config;

import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The parts of a file against which a service or a policy is checked.
 *
 * @param isHeadend whether a headend may use these 24 bits in its distinguishers
 * @param headends those that the file lists
 */
record Scope(
    KnownNodes nodes,
    int controllerId,
    IntPredicate isHeadend,
    List<HeadendSettings> headends,
    TunnelAttributeCodec codec,
    ScrapeReader scrapes) {
  /** Returns the listed headends that are known to have one of these router IDs or names. */
  List<HeadendSettings> headendsAmong(List<IpAddress> routerIds, List<String> names) {
    return headends.stream()
        .filter(
            headend ->
                names.contains(headend.node())
                    || routerIds.stream()
                        .anyMatch(
                            id ->
                                nodes
                                    .find(headend.node())
                                    .map(node -> node.routerId().equals(id))
                                    .orElseGet(() -> headend.node().equals(id.toString()))))
        .toList();
  }

  /** Blames the setting if the encoder finds that a length field would overflow. */
  void requireEncodable(Runnable encoder, Setting setting) {
    try {
      encoder.run();
    } catch (IllegalArgumentException e) {
      setting.reject(String.valueOf(e.getMessage()));
    }
  }
}
