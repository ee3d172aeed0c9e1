package io.catsteer.bgp;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.Transport;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What all the peers of a speaker have in common. */
final class Shared {
  final Transport transport;
  final Notifier notifier;
  final Rib rib;
  final EndOfRibGate gate;
  final Batch batch = new Batch();
  Set<IpAddress> headends = Set.of();

  private final Map<UpdateWriter.Dialect, UpdateWriter> writers = new HashMap<>();

  Shared(Transport transport, BgpListener listener, EndOfRibGate gate) {
    this.transport = transport;
    this.notifier = new Notifier(listener, transport.loop());
    this.rib = new Rib(notifier);
    this.gate = gate;
  }

  UpdateWriter writerFor(UpdateWriter.Dialect dialect) {
    return writers.computeIfAbsent(dialect, UpdateWriter::new);
  }
}
