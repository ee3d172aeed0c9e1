package io.catsteer.app.input.config;

import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.message.Family;
import io.catsteer.control.intent.ExplicitPolicy;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SymbolicNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Says where SR Policies will not go out as the file seems to mean. */
final class BgpNotes {
  private BgpNotes() {}

  static List<String> of(Configuration config, List<PeerConfig> peers) {
    List<String> notes = new ArrayList<>();
    for (String service : config.services().entries().keySet()) {
      if (!SymbolicNames.signalled(service).equals(service)) {
        notes.add(renamed("service " + service, SymbolicNames.signalled(service)));
      }
    }
    for (ExplicitPolicy policy : config.policies().entries().values()) {
      CandidatePath path = policy.path();
      Stream.concat(
              Stream.ofNullable(path.policyName()), Stream.ofNullable(path.candidatePathName()))
          // Every character beyond ASCII begins with an octet from C2 on.
          .filter(name -> name.matches(".*%[C-F][0-9A-F].*"))
          .forEach(name -> notes.add(renamed("policy " + policy.name(), name)));
    }
    List<PeerConfig> carriers =
        peers.stream()
            .filter(peer -> peer.families().stream().anyMatch(Family::isSrPolicy))
            .toList();
    if (strandsHeadends(carriers, headendIds(config))) {
      notes.add(
          "every BGP peer is a headend and gets only its own policies, so the other headends get"
              + " none; give their route reflector `send = all`");
    }
    return notes;
  }

  private static String renamed(String entry, String signalled) {
    return "%s: routers take names in printable ASCII only, so they get '%s'"
        .formatted(entry, signalled);
  }

  /** A peer's router ID is not known yet, but is most often its address. */
  private static boolean strandsHeadends(List<PeerConfig> carriers, Set<IpAddress> headends) {
    return !carriers.isEmpty()
        && headends.size() > carriers.size()
        && carriers.stream()
            .allMatch(
                peer -> peer.send() == PeerConfig.Send.AUTO && headends.contains(peer.address()));
  }

  private static Set<IpAddress> headendIds(Configuration config) {
    Set<IpAddress> ids = new HashSet<>();
    Topology topology = config.topology().fixed();
    if (topology == null) {
      return ids;
    }
    if (config.headends().all()) {
      topology.nodes().forEach(node -> ids.add(node.routerId()));
    }
    for (HeadendSettings headend : config.headends().listed()) {
      topology
          .node(headend.node())
          .map(Node::routerId)
          .ifPresent(headend.pcc() == null ? ids::add : ids::remove);
    }
    return ids;
  }
}
