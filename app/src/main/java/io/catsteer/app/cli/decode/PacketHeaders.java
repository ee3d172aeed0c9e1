package io.catsteer.app.cli.decode;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Takes the link, IP and TCP headers off a captured packet. */
final class PacketHeaders {
  /** None, BSD loopback, Ethernet, Linux cooked, Ethernet with a VLAN, Linux cooked version 2. */
  private static final int[] LINK_HEADER_LENGTHS = {0, 4, 14, 16, 18, 20};

  private static final int TCP = 6;
  private static final int MIN_HEADER = 20;
  private static final int IPV6_HEADER = 40;

  /** Ethernet pads shorter frames to this length. */
  private static final int PADDED_FRAME = 60;

  private PacketHeaders() {}

  /** Returns the TCP payload if the block is one whole packet, and otherwise the block. */
  static byte[] strip(byte[] block) {
    ByteBuffer in = ByteBuffer.wrap(block);
    for (int ip : LINK_HEADER_LENGTHS) {
      if (ip + 2 * MIN_HEADER > block.length) {
        break;
      }
      int version = (block[ip] >> 4) & 0xF;
      boolean ipv4 = version == 4 && block[ip + 9] == TCP;
      if (ipv4 || (version == 6 && block[ip + 6] == TCP)) {
        int tcp = ip + (ipv4 ? 4 * (block[ip] & 0xF) : IPV6_HEADER);
        int end = ipv4 ? ip + in.getChar(ip + 2) : tcp + in.getChar(ip + 4);
        boolean whole = end == block.length || (end < block.length && block.length == PADDED_FRAME);
        if (whole && tcp + MIN_HEADER <= end) {
          int payload = tcp + 4 * ((block[tcp + 12] >> 4) & 0xF);
          return Arrays.copyOfRange(block, Math.min(payload, end), end);
        }
      }
    }
    return block;
  }
}
