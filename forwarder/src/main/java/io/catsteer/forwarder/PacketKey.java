package io.catsteer.forwarder;

/**
 * Fields of a packet that tell what it belongs to, as nftables expressions.
 *
 * <p>A set holds two hashes of the fields in place of the fields. So one set with one size serves
 * both IP versions, and an ICMP error finds the pin of the flow that it quotes.
 *
 * @param part some of the fields, hashed apart so that two keys all but never collide
 */
record PacketKey(String fields, String part) {
  /** How many parts the weights divide. */
  static final int SHARES = 1_000_000;

  static PacketKey flow(IpVersion version) {
    return new PacketKey(
        addresses(version) + " . meta l4proto . th sport . th dport", "th sport . th dport");
  }

  static PacketKey client(IpVersion version) {
    String source = version.header + " saddr";
    return new PacketKey(source, source);
  }

  static PacketKey datagram(IpVersion version) {
    String id = version == IpVersion.V6 ? "frag id" : "ip id";
    return new PacketKey(addresses(version) + " . " + id, id);
  }

  /** An error quotes a reply from its ninth octet on, so source and destination change places. */
  static PacketKey quotedFlow(IpVersion version) {
    return version == IpVersion.V6
        ? new PacketKey(
            "@th,256,128 . @th,128,128 . @th,112,8 . @th,400,16 . @th,384,16",
            "@th,400,16 . @th,384,16")
        : new PacketKey(
            "@th,192,32 . @th,160,32 . @th,136,8 . @th,240,16 . @th,224,16",
            "@th,240,16 . @th,224,16");
  }

  static PacketKey quotedClient(IpVersion version) {
    String destination = version == IpVersion.V6 ? "@th,256,128" : "@th,192,32";
    return new PacketKey(destination, destination);
  }

  /** nft takes no literal as part of a key, but it takes an expression that has only one value. */
  static String constant(long value) {
    return "meta mark & 0 | " + value;
  }

  /** Returns the element of a set that ties such packets to a value. */
  String with(String value) {
    return "jhash %s mod 0xffffffff seed 1 . jhash %s mod 0xffffffff seed 2 . %s"
        .formatted(fields, part, value);
  }

  /** Matches the packets whose hash is at least {@code from} and below {@code to}. */
  String hashedInto(int from, int to, int seed) {
    return "jhash "
        + fields
        + " mod "
        + SHARES
        + " seed "
        + seed
        + " == "
        + (to - from == 1 ? "" : from + "-")
        + (to - 1);
  }

  private static String addresses(IpVersion version) {
    return version.header + " saddr . " + version.header + " daddr";
  }
}
