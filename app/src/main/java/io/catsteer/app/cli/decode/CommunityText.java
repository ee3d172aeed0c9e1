package io.catsteer.app.cli.decode;

import io.catsteer.srpolicy.model.IpAddress;

/** Communities as routers print them. */
final class CommunityText {
  private CommunityText() {}

  static String plain(long community) {
    return switch ((int) community) {
      case 0xFFFFFF01 -> "no-export";
      case 0xFFFFFF02 -> "no-advertise";
      case 0xFFFFFF03 -> "no-export-subconfed";
      default -> (community >>> 16) + ":" + (community & 0xFFFF);
    };
  }

  /** The layouts of RFC 4360 §4, RFC 5668 and RFC 9830 §3. */
  static String extended(long community) {
    int type = (int) (community >>> 48);
    String kind = (type & 0xFF) == 2 ? "target:" : "origin:";
    long high = (community >>> 32) & 0xFFFF;
    long low = community & 0xFFFF_FFFFL;
    int global = (int) (community >>> 16);
    return switch (type) {
      case 0x0002, 0x0003 -> kind + high + ":" + low;
      case 0x0102, 0x0103 -> kind + IpAddress.ipv4(global) + ":" + (low & 0xFFFF);
      case 0x0202, 0x0203 -> kind + Integer.toUnsignedString(global) + "L:" + (low & 0xFFFF);
      case 0x030B -> "color:" + low + (high >>> 14 == 0 ? "" : " color-only:" + (high >>> 14));
      default -> "0x%016x".formatted(community);
    };
  }
}
