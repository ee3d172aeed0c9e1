package io.catsteer.testing;

import static io.catsteer.testing.BgpHex.id;
import static io.catsteer.testing.BgpHex.number;
import static io.catsteer.testing.BgpHex.sized;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A table of BGP-LS routes as hex, written out from RFC 9552, 9085 and 9514 with no code of the
 * speaker. Router n is called rn, and has router ID 198.51.100.n, SID index n and locator
 * fc00:0:n::/48. Routes go into the level or area that was last chosen, at first IS-IS level 2.
 */
public final class FeedHex {
  /** Bit 0 of the administrative groups. */
  public static final String RED = tlv(1088, "00000001");

  /** 8000 labels from 16000. */
  public static final String SRGB = tlv(1034, "8000" + "001f40" + tlv(1161, "003e80"));

  public static final String IPV6_TOPOLOGY = tlv(263, "0002");
  public static final String SHUTDOWN = tlv(1121, "");

  private static final int OSPF = 3;

  /** Each route's attribute, by its NLRI. */
  public final Map<String, String> routes = new LinkedHashMap<>();

  private int protocol = 2;
  private int instance;
  private String as = "";
  private String area = "";

  public static String tlv(int code, String value) {
    return number(2, code) + sized(2, value);
  }

  public static String name(String name) {
    return tlv(1026, HexFormat.of().formatHex(name.getBytes(UTF_8)));
  }

  public static String routerId(int host) {
    return tlv(1028, id(host));
  }

  public static String metric(int metric) {
    return tlv(1095, number(3, metric));
  }

  /** Returns an IGP metric and a delay. */
  public static String te(int metric, int milliseconds) {
    return metric(metric) + tlv(1114, number(4, 1000L * milliseconds));
  }

  public static String adjacencySid(int label) {
    return tlv(1099, "30000000" + number(3, label));
  }

  public static String prefixSid(int flags, int index) {
    return tlv(1158, number(1, flags) + "000000" + number(4, index));
  }

  /** Returns the descriptors of the link from 10.from.to.cable to 10.to.from.cable. */
  public static String ipv4(int from, int to, int cable) {
    return tlv(259, end(from, to, cable)) + tlv(260, end(to, from, cable));
  }

  public static String ipv6(int from, int to, int cable) {
    String network = "20010db8" + "00".repeat(8);
    return tlv(261, network + end(from, to, cable)) + tlv(262, network + end(to, from, cable));
  }

  private static String end(int near, int far, int cable) {
    return "0a" + number(1, near) + number(1, far) + number(1, cable);
  }

  /** Returns the SID fc00:0:router:function::. */
  public static String sid(int router, int function) {
    return "fc000000" + number(2, router) + number(2, function) + "00".repeat(8);
  }

  public FeedHex level(int level) {
    protocol = level;
    area = "";
    return this;
  }

  public FeedHex ospfArea(int id) {
    protocol = OSPF;
    area = tlv(514, number(4, id));
    return this;
  }

  public FeedHex instance(int id) {
    instance = id;
    return this;
  }

  public FeedHex as(int number) {
    as = tlv(512, number(4, number));
    return this;
  }

  /** Adds routers that forward labels, each with its node SID. */
  public FeedHex routers(int... routers) {
    for (int n : routers) {
      node(n, name("r" + n) + routerId(n) + SRGB).loopback(n, n, "", prefixSid(0x40, n));
    }
    return this;
  }

  public FeedHex node(int router, String attribute) {
    return route(1, router, "", attribute);
  }

  /** Adds the prefix 198.51.100.host/32, with descriptors that come before the prefix's own. */
  public FeedHex loopback(int router, int host, String descriptors, String attribute) {
    return route(3, router, descriptors + tlv(265, "20" + id(host)), attribute);
  }

  /** Has a router announce the locator and the End SID of {@code owner}. */
  public FeedHex endSid(int router, int owner, int behavior, String structure, String ofLocator) {
    String attribute = tlv(1250, number(2, behavior) + "0000") + structure;
    return locator(router, owner, ofLocator).route(6, router, tlv(518, sid(owner, 0)), attribute);
  }

  public FeedHex locator(int router, int owner, String attribute) {
    return route(4, router, tlv(265, "30" + sid(owner, 0).substring(0, 12)), attribute);
  }

  /** Adds both directions of a cable with IPv4 addresses. */
  public FeedHex cable(int a, int b, String attribute) {
    return link(a, b, ipv4(a, b, 0), attribute).link(b, a, ipv4(b, a, 0), attribute);
  }

  /** Adds both directions of a cable's copy in the IPv6 topology. */
  public FeedHex ipv6Copy(int a, int b, String attribute) {
    return link(a, b, ipv6(a, b, 0) + IPV6_TOPOLOGY, attribute)
        .link(b, a, ipv6(b, a, 0) + IPV6_TOPOLOGY, attribute);
  }

  /** Adds one direction. A negative number is the LAN whose designated router has that number. */
  public FeedHex link(int from, int to, String descriptors, String attribute) {
    return route(2, from, tlv(257, describe(to)) + descriptors, attribute);
  }

  private FeedHex route(int type, int router, String descriptors, String attribute) {
    String header = number(1, protocol) + number(8, instance);
    routes.put(tlv(type, header + tlv(256, describe(router)) + descriptors), attribute);
    return this;
  }

  private String describe(int router) {
    String isis = router < 0 ? number(6, -router) + "01" : number(6, router);
    return as + area + tlv(515, protocol == OSPF ? id(router) : isis);
  }

  /** Returns an iBGP UPDATE for each route. One with an empty attribute has none. */
  public String updates() {
    StringBuilder all = new StringBuilder();
    routes.forEach(
        (nlri, attribute) ->
            all.append(
                BgpHex.update(
                    BgpHex.reach(BgpHex.LINK_STATE, id(1), nlri)
                        + BgpHex.BASICS
                        + (attribute.isEmpty() ? "" : BgpHex.attribute(0x80, 29, attribute)))));
    return all.toString();
  }
}
