package io.catsteer.srpolicy.model;

/**
 * What names a candidate path in BGP (RFC 9830 §2.1). The endpoint's family is the route's AFI.
 *
 * @param endpoint all zeros for the null endpoint
 */
public record SrPolicyNlri(long distinguisher, long color, IpAddress endpoint) {
  public SrPolicyNlri {
    Unsigned.check("distinguisher", distinguisher, 32);
    Unsigned.check("color", color, 32);
  }

  @Override
  public String toString() {
    return "color " + color + " endpoint " + endpoint + " distinguisher " + distinguisher;
  }
}
