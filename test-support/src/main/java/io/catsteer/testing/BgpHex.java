package io.catsteer.testing;

/**
 * BGP messages as hex, written out from the RFCs. It shares no code with the speaker, so a test can
 * use it both as input and as the expected output.
 */
public final class BgpHex {
  // AFI and SAFI.
  public static final String V4_POLICY = "000149";
  public static final String V6_POLICY = "000249";
  public static final String V4_UNICAST = "000101";
  public static final String V6_UNICAST = "000201";
  public static final String LINK_STATE = "400447";

  public static final String ORIGIN = "40010100";
  public static final String EMPTY_AS_PATH = "400200";
  public static final String LOCAL_PREF = "40050400000064";

  /** The three attributes that every iBGP route has. */
  public static final String BASICS = ORIGIN + EMPTY_AS_PATH + LOCAL_PREF;

  public static final String NO_ADVERTISE = "c00804ffffff02";
  public static final String KEEPALIVE = message(4, "");

  private BgpHex() {}

  /** Writes a number in so many octets. */
  public static String number(int octets, long value) {
    return String.format("%0" + 2 * octets + "x", value);
  }

  /** Puts before a value its length, in so many octets. */
  public static String sized(int octets, String value) {
    return number(octets, value.length() / 2) + value;
  }

  /** Returns the address 198.51.100.{@code host}. */
  public static String id(int host) {
    return "c63364" + number(1, host);
  }

  public static String message(int type, String body) {
    return "ff".repeat(16) + number(2, 19 + body.length() / 2) + number(1, type) + body;
  }

  public static String open(int as, int holdTime, int host, String capabilities) {
    String parameters = capabilities.isEmpty() ? "" : "02" + sized(1, capabilities);
    return message(1, "04" + number(2, as) + number(2, holdTime) + id(host) + sized(1, parameters));
  }

  public static String multiprotocol(String family) {
    return "0104" + family.substring(0, 4) + "00" + family.substring(4);
  }

  public static String fourOctetAs(long as) {
    return "4104" + number(4, as);
  }

  public static String attribute(int flags, int code, String value) {
    boolean extended = value.length() / 2 > 255;
    return number(1, extended ? flags | 0x10 : flags)
        + number(1, code)
        + sized(extended ? 2 : 1, value);
  }

  public static String update(String attributes) {
    return update("", attributes, "");
  }

  public static String update(String withdrawn, String attributes, String nlri) {
    return message(2, sized(2, withdrawn) + sized(2, attributes) + nlri);
  }

  public static String reach(String family, String nextHop, String nlri) {
    return attribute(0x80, 14, family + sized(1, nextHop) + "00" + nlri);
  }

  public static String unreach(String family, String nlri) {
    return attribute(0x80, 15, family + nlri);
  }

  public static String endOfRib(String family) {
    return update(unreach(family, ""));
  }

  /** Returns the NLRI with distinguisher 1, this color and endpoint 203.0.113.1. */
  public static String policyNlri(int color) {
    return "6000000001" + number(4, color) + "cb007101";
  }

  /** Returns the MP_REACH_NLRI of {@link #policyNlri}, with next hop 198.51.100.1. */
  public static String reachPolicy(int color) {
    return reach(V4_POLICY, id(1), policyNlri(color));
  }

  public static String routeTarget(int host) {
    return attribute(0xC0, 16, "0102" + id(host) + "0000");
  }

  /** Returns attribute 23 with one SR Policy that has these sub-TLVs. */
  public static String tunnel(String subTlvs) {
    return attribute(0xC0, 23, "000f" + sized(2, subTlvs));
  }

  public static String preference(int preference) {
    return "0c060000" + number(4, preference);
  }

  /** Returns a sound iBGP UPDATE of one policy, for headend 198.51.100.9. */
  public static String policy(int color, int preference) {
    return update(reachPolicy(color) + BASICS + routeTarget(9) + tunnel(preference(preference)));
  }

  public static String withdrawPolicy(int color) {
    return update(unreach(V4_POLICY, policyNlri(color)));
  }
}
