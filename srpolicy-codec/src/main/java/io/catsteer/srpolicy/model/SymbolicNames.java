package io.catsteer.srpolicy.model;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The names of policies and candidate paths, which are printable ASCII (RFC 9256 §2.1, §2.6). */
public final class SymbolicNames {
  /** What RFC 9830 §2.4.7 recommends. */
  private static final int LONGEST = 255;

  private SymbolicNames() {}

  /**
   * Returns a name as it may be signalled. Each UTF-8 octet that is not printable ASCII is written
   * as in a URL, so {@code zürich} becomes {@code z%C3%BCrich}, and the end is cut at 255 octets.
   */
  public static String signalled(String name) {
    StringBuilder out = new StringBuilder(name.length());
    for (byte octet : name.getBytes(UTF_8)) {
      if (octet >= 0x20 && octet <= 0x7E) {
        out.append((char) octet);
      } else {
        out.append("%%%02X".formatted(octet));
      }
    }
    out.setLength(Math.min(out.length(), LONGEST));
    return name.contentEquals(out) ? name : out.toString();
  }
}
