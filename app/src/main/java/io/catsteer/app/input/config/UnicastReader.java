package io.catsteer.app.input.config;

import io.catsteer.app.input.Values;
import io.catsteer.bgp.UnicastRoute;
import io.catsteer.bgp.message.ColorCommunity;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.control.intent.PolicySettings;
import io.catsteer.srpolicy.model.IpAddress;
import org.jspecify.annotations.Nullable;

/** Reads a service's {@code announce}: the colored route that steers traffic onto its policies. */
final class UnicastReader {
  private UnicastReader() {}

  static @Nullable UnicastRoute serviceRoute(
      Block service, @Nullable IpAddress address, @Nullable PolicySettings policy) {
    Setting setting = service.find("announce");
    if (setting == null
        || (!setting.isBlock() && !service.orElse("announce", Values::bool, false))) {
      return null;
    }
    return setting.orEmptyBlock().asBlock(block -> route(block, address, policy));
  }

  private static @Nullable UnicastRoute route(
      Block block, @Nullable IpAddress address, @Nullable PolicySettings policy) {
    Prefix prefix = block.optional("prefix", Prefix::parse);
    IpAddress nextHop = block.optional("next-hop", Values::address);
    Integer colorOnly = block.optional("color-only", UnicastReader::colorOnly);
    if (policy == null || !block.isSound()) {
      return null;
    }
    prefix = prefix == null && address != null ? Prefix.host(address) : prefix;
    boolean nullEndpoint = policy.endpoint().isUnspecified();
    if (prefix == null || (nextHop == null && nullEndpoint)) {
      block.reject(
          "give a " + (prefix == null ? "prefix" : "next-hop") + ": the service has no address");
      return null;
    }
    nextHop = nextHop != null ? nextHop : policy.endpoint();
    if (!nextHop.isUnicast()) {
      block.reject("next-hop", "a next hop must be a host's address, and " + nextHop + " is not");
      return null;
    }
    if (prefix.address().isMulticastOrBroadcast()) {
      block.reject("prefix", prefix + " is not a unicast prefix");
      return null;
    }
    // RFC 9256 §8.8.1: the narrowest setting under which the route finds the policy.
    int narrowest = nextHop.equals(policy.endpoint()) ? 0 : nullEndpoint ? 1 : 2;
    return new UnicastRoute(
        prefix,
        nextHop,
        new ColorCommunity(policy.color(), colorOnly != null ? colorOnly : narrowest),
        null);
  }

  /** Reads the CO bits as a number, or as RFC 9256 writes them: 00, 01 or 10. */
  private static int colorOnly(String text) {
    return text.equals("10") ? 2 : Values.integer(0, 2).apply(text);
  }
}
