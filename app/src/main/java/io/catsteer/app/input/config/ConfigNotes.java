package io.catsteer.app.input.config;

import io.catsteer.app.input.TextFiles;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.message.Family;
import io.catsteer.control.intent.HeadendSettings.Cats;
import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Service;
import io.catsteer.srpolicy.model.IpAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the parts of a valid file that would do nothing, since nothing else would say so. */
final class ConfigNotes {
  private ConfigNotes() {}

  static List<String> of(Configuration config) {
    List<String> notes = new ArrayList<>(config.encodingNotes());
    notes.addAll(config.topology().notes());
    notes.addAll(AffinityNotes.of(config.services().entries().values(), config.topology()));
    if (!config.services().entries().isEmpty()
        && !config.headends().all()
        && config.headends().listed().isEmpty()
        && config.pcep() == null) {
      notes.add("there are services but no headends, so no path is computed");
    }
    if (config.pcep() == null
        && config.headends().listed().stream().anyMatch(headend -> headend.pcc() != null)) {
      notes.add("a headend has a pcc, but there is no pcep block to program it");
    } else if (config.pcep() != null && config.pcep().clients().isEmpty()) {
      notes.add("no PCC may connect: list them in pcep.pccs, or give a headend a pcc");
    }
    if (config.forwarder() != null
        && config.bgp() != null
        && config.bgp().speaker().gracefulRestart() == null) {
      notes.add(
          "without bgp.graceful-restart, the forwarder lets go of its flows when it loses its peers");
    }
    List<Family> needed = new ArrayList<>();
    if (config.topology().fixed() == null
        || config.topology().exportBgpLs()
        || config.headends().listed().stream().anyMatch(headend -> headend.needs().reports())) {
      needed.add(Family.LINK_STATE);
    }
    config
        .agents()
        .forEach(entry -> needed.add(unicast(entry.agent().prefix().address().isIpv6())));
    for (ServiceEntry entry : config.services().entries().values()) {
      sticky(entry.service(), config.headends()).ifPresent(notes::add);
      notes.addAll(LimitNotes.of(entry.service(), config.headends()));
      if (entry.route() != null) {
        needed.add(entry.route().nlri().family());
        notes.addAll(ServiceRouteNotes.of(entry, config.headends()));
      }
    }
    List<PeerConfig> peers = config.bgp() == null ? List.of() : config.bgp().speaker().peers();
    notes.addAll(BgpNotes.of(config, peers));
    if (!peers.isEmpty()) {
      endpoints(config)
          .forEach(to -> needed.add(to.isIpv6() ? Family.IPV6_SRPOLICY : Family.IPV4_SRPOLICY));
    }
    needed.stream()
        .distinct()
        .filter(family -> peers.stream().noneMatch(peer -> peer.families().contains(family)))
        .forEach(
            family ->
                notes.add("the file needs " + family + ", but no peer has it in its families"));
    return notes;
  }

  private static Optional<String> sticky(Service service, Headends headends) {
    return !service.isSticky()
        ? Optional.empty()
        : headends.listed().stream()
            .filter(headend -> headend.pcc() != null || headend.cats() == Cats.OFF)
            .findFirst()
            .map(
                headend ->
                    "%s is sticky, but not at %s, nor at any other headend that has a pcc or cats = off"
                        .formatted(service.name(), headend.node()));
  }

  /** Names the first line with a character that was not UTF-8. One in a comment does no harm. */
  static List<String> ofEncoding(Path file, TextFiles.Text text) {
    List<String> lines = text.text().lines().map(String::strip).toList();
    return IntStream.range(0, lines.size())
        .filter(i -> !lines.get(i).startsWith("#") && !lines.get(i).startsWith("//"))
        .filter(i -> text.guessed().matchesAnyOf(lines.get(i)))
        .limit(1)
        .mapToObj(
            i ->
                "%s:%d: the file is not UTF-8, so '%s' is a guess; if it is wrong, save the file as UTF-8"
                    .formatted(file, i + 1, text.guessed().retainFrom(lines.get(i))))
        .toList();
  }

  /** Returns the endpoints of the SR Policies that go out over BGP. */
  private static Stream<IpAddress> endpoints(Configuration config) {
    boolean overBgp =
        config.headends().all()
            || config.headends().listed().stream().anyMatch(headend -> headend.pcc() == null);
    return Stream.concat(
        config.policies().entries().values().stream().map(policy -> policy.nlri().endpoint()),
        config.services().entries().values().stream()
            .filter(entry -> overBgp)
            .map(entry -> entry.service().policy().endpoint()));
  }

  private static Family unicast(boolean ipv6) {
    return ipv6 ? Family.IPV6_UNICAST : Family.IPV4_UNICAST;
  }
}
