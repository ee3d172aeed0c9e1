package io.catsteer.forwarder;

import static java.util.stream.Collectors.joining;

import io.catsteer.forwarder.ForwarderSettings.Pin;
import io.catsteer.forwarder.ResolvedPolicy.Leg;
import io.catsteer.forwarder.ResolvedPolicy.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Writes the nftables rules that mark each packet of a policy with the slot of a segment list. */
final class PolicyChain {
  private static final String HAS_PORTS = "meta l4proto @with_ports";
  private static final int INSTANCE_SEED = 3;
  private static final int LIST_SEED = 4;

  private final ForwarderSettings settings;
  private final Placement placement;
  private final List<Target> targets;
  private final List<Target> pinnable;
  private final List<String> rules = new ArrayList<>();

  private PolicyChain(ForwarderSettings settings, Placement placement) {
    this.settings = settings;
    this.placement = placement;
    targets = placement.policy().targets();
    pinnable =
        targets.stream()
            .filter(
                target ->
                    settings.pin() != Pin.OFF && !target.csciId().equals(ResolvedPolicy.NO_ID))
            .toList();
  }

  static List<String> rules(ForwarderSettings settings, Placement placement) {
    if (placement.policy().drops()) {
      return List.of("counter drop");
    }
    PolicyChain chain = new PolicyChain(settings, placement);
    chain.add(chain.setMark(0));
    IpVersion.of(placement.destinations()).forEach(chain::write);
    return chain.rules;
  }

  private void write(IpVersion version) {
    PacketKey client = PacketKey.client(version);
    PacketKey quotedClient = PacketKey.quotedClient(version);
    if (settings.pin() == Pin.CLIENT) {
      followPins(version.icmpError(), quotedClient, false);
      spread(version.icmpError(), quotedClient, false);
    } else {
      PacketKey flow = PacketKey.flow(version);
      PacketKey quotedFlow = PacketKey.quotedFlow(version);
      // A connection that takes the ports of an old one is a new flow all the same.
      pinnable.forEach(
          target ->
              add("tcp flags & (syn | ack) == syn", "delete @pins {", pin(flow, target), "}"));
      followPins(HAS_PORTS, flow, true);
      spread(HAS_PORTS, flow, true);
      followFirstFragment(version);
      followPins(version.icmpError(), quotedFlow, false);
      followPins(version.icmpError(), quotedClient, false);
      spread(version.icmpError(), quotedFlow, false);
    }
    // What has no ports is known by its source alone.
    followPins("", client, true);
    spread("", client, true);
  }

  private void followPins(String guard, PacketKey key, boolean renew) {
    for (Target target : pinnable) {
      send(
          guard + " " + pin(key, target) + " @pins", key, target, renew ? update(key, target) : "");
    }
  }

  /** A hash places a flow, so its packets stay together even when there is no room for its pin. */
  private void spread(String guard, PacketKey key, boolean pin) {
    byWeight(
        targets,
        Target::weight,
        key,
        INSTANCE_SEED,
        (target, share) ->
            send(
                guard + " " + share,
                key,
                target,
                pin && pinnable.contains(target) ? update(key, target) : ""));
    if (pin) {
      stopIfMarked();
    }
  }

  private void followFirstFragment(IpVersion version) {
    for (Target target : targets) {
      for (Leg leg : target.legs()) {
        String mark = PacketKey.constant(settings.mark(placement.slot(leg)));
        add(
            version.laterFragment(),
            PacketKey.datagram(version).with(mark),
            "@fragments",
            steer(target, leg),
            "return");
      }
    }
  }

  private void send(String match, PacketKey key, Target target, String update) {
    boolean one = target.legs().size() == 1;
    byWeight(
        target.legs(),
        Leg::weight,
        key,
        LIST_SEED,
        (leg, share) -> add(match, one ? "" : share, steer(target, leg), update, "return"));
  }

  /** An update that finds the set full ends its rule, after the mark and before the verdict. */
  private void stopIfMarked() {
    if (!pinnable.isEmpty()) {
      add(
          "meta mark & 0x%x != 0".formatted(settings.markMask()),
          count(Ruleset.UNPINNED),
          "return");
    }
  }

  private String steer(Target target, Leg leg) {
    return setMark(placement.slot(leg)) + " " + count(placement.tag(target));
  }

  /** The lookup is there for the counter that each element has. */
  private static String count(long tag) {
    return PacketKey.constant(tag) + " == @instances";
  }

  private String setMark(int slot) {
    return "meta mark set meta mark & 0x%08x | 0x%08x"
        .formatted(~settings.markMask() & 0xFFFF_FFFFL, settings.mark(slot));
  }

  private String update(PacketKey key, Target target) {
    return "update @pins { "
        + pin(key, target)
        + " timeout "
        + settings.idleTimeout().toSeconds()
        + "s }";
  }

  private String pin(PacketKey key, Target target) {
    return key.with(PacketKey.constant(placement.tag(target)));
  }

  /** Gives each choice that has a weight the match for its part of the hash values. */
  private static <T> void byWeight(
      List<T> choices,
      ToLongFunction<T> weight,
      PacketKey key,
      int seed,
      BiConsumer<T, String> use) {
    long total = choices.stream().mapToLong(weight).sum();
    long sum = 0;
    int from = 0;
    for (T choice : choices) {
      sum += weight.applyAsLong(choice);
      int to = (int) (sum * PacketKey.SHARES / total);
      if (to > from) {
        use.accept(choice, key.hashedInto(from, to, seed));
      }
      from = to;
    }
  }

  private void add(String... parts) {
    rules.add(
        Stream.of(parts).filter(part -> !part.isEmpty()).map(String::strip).collect(joining(" ")));
  }
}
