package io.catsteer.bgp.headend;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SrPolicyNlri;

/** What names a policy at its headend (RFC 9256 §2.1). */
public record PolicyKey(long color, IpAddress endpoint) implements Comparable<PolicyKey> {
  public static PolicyKey of(SrPolicyNlri nlri) {
    return new PolicyKey(nlri.color(), nlri.endpoint());
  }

  @Override
  public int compareTo(PolicyKey other) {
    return color != other.color
        ? Long.compare(color, other.color)
        : endpoint.compareTo(other.endpoint);
  }

  @Override
  public String toString() {
    return "color " + color + " endpoint " + endpoint;
  }
}
