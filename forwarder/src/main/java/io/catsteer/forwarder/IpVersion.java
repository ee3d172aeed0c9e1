package io.catsteer.forwarder;

import io.catsteer.bgp.message.Prefix;
import io.catsteer.srpolicy.model.IpAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The two versions of IP, with the words that {@code ip} and {@code nft} have for each. */
enum IpVersion {
  V4("-4", "ip", "destinations4"),
  V6("-6", "ip6", "destinations6");

  final String option;
  final String header;

  /** The map from a destination to its policy's chain. */
  final String map;

  IpVersion(String option, String header, String map) {
    this.option = option;
    this.header = header;
    this.map = map;
  }

  static IpVersion of(Prefix prefix) {
    return prefix.address().isIpv6() ? V6 : V4;
  }

  static List<IpVersion> of(Collection<Prefix> prefixes) {
    return prefixes.stream().map(IpVersion::of).distinct().sorted().toList();
  }

  /** IPv6 can be switched off at boot. */
  static List<IpVersion> inKernel() {
    return Files.exists(Path.of("/proc/sys/net/ipv6")) ? List.of(V4, V6) : List.of(V4);
  }

  /** Returns the setting that lets packets pass through this host, unless it is on. */
  Optional<String> forwardingIsOff() {
    String setting = this == V6 ? "net.ipv6.conf.all.forwarding" : "net.ipv4.ip_forward";
    try {
      return Files.readString(Path.of("/proc/sys", setting.replace('.', '/'))).startsWith("0")
          ? Optional.of(setting)
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  String netmask(int length) {
    byte[] octets = new byte[this == V6 ? 16 : 4];
    for (int bit = 0; bit < length; bit++) {
      octets[bit / 8] |= (byte) (0x80 >> (bit % 8));
    }
    return IpAddress.of(octets).toString();
  }

  String firstFragment() {
    return this == V6 ? "frag frag-off 0" : "ip frag-off & 0x3fff == 0x2000";
  }

  String laterFragment() {
    return this == V6 ? "frag frag-off != 0" : "ip frag-off & 0x1fff != 0";
  }

  String icmpError() {
    return this == V6 ? "icmpv6 type < 128" : "meta nfproto ipv4 icmp type @icmp_errors";
  }
}
