package io.catsteer.app.input.config;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.Unique;
import io.catsteer.app.input.Values;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.control.bgp.Agent;
import io.catsteer.control.intent.Damping;
import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An agent, and the metric that it may scrape. */
public record AgentEntry(Agent agent, @Nullable Scrape scrape) {
  static List<AgentEntry> readAll(
      Block root, @Nullable BgpSettings bgp, Claims claims, ScrapeReader scrapes) {
    if (root.has("agents") && !root.has("bgp")) {
      root.at("agents").reject("an agent needs the bgp block");
    }
    IpAddress routerId = bgp == null ? IpAddress.ANY_IPV4 : bgp.speaker().routerId();
    Unique names = new Unique();
    return root.blocks("agents", block -> read(block, routerId, names, claims, scrapes));
  }

  private static Prefix prefix(String text) {
    Prefix prefix = Prefix.parse(text);
    checkArgument(
        !prefix.address().isMulticastOrBroadcast(), "must be a unicast or anycast prefix");
    return prefix;
  }

  private static IpAddress nextHop(String text) {
    IpAddress address = Values.address(text);
    checkArgument(address.isUnicast(), "a next hop must be a unicast address");
    return address;
  }

  private static @Nullable AgentEntry read(
      Block block, IpAddress routerId, Unique names, Claims claims, ScrapeReader scrapes) {
    String service = block.required("service", Values::name);
    String instance = block.required("instance", Values::name);
    Prefix prefix = block.required("prefix", AgentEntry::prefix);
    IpAddress nextHop = block.orElse("next-hop", AgentEntry::nextHop, routerId);
    int siteId = block.orElse("site-id", Values.integer(0, 0xFFFF), 0);
    Long preference = block.optional("preference", Values.whole(1, Values.MAX_U32));
    Long capacity = block.optional("capacity", Values.whole(1, Values.MAX_U32));
    Duration worstDelay =
        block.orElse("worst-delay", Values.time("1us", "1h"), Duration.ofSeconds(1));
    Duration holdDown =
        block.orElse("hold-down", Values.time("0s", "1d"), Damping.DEFAULT.holdDown());
    Duration ttl =
        block.orElse("metrics-ttl", Values.time("1ms", "30d"), Damping.DEFAULT.metricsTtl());
    Scrape scrape = block.block("scrape", scrapes::report);
    if (service == null || instance == null || prefix == null) {
      return null;
    }
    block.at("instance").claim(names, List.of(service, instance));
    Claims.Claimant claimant = claims.open("the agent of " + service + "/" + instance);
    claimant.claim(new Claim.OfPrefix(prefix), block.at("prefix"), "prefix");
    claimant.commit();
    return new AgentEntry(
        new Agent(
            service,
            instance,
            prefix,
            nextHop,
            siteId,
            preference,
            capacity,
            worstDelay,
            holdDown,
            ttl),
        scrape);
  }
}
