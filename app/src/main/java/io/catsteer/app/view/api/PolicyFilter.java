package io.catsteer.app.view.api;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import org.jspecify.annotations.Nullable;

/** The {@code color} and {@code endpoint} of a query. */
record PolicyFilter(@Nullable Long color, @Nullable IpAddress endpoint) {
  static PolicyFilter of(Request request) {
    return new PolicyFilter(
        request.query("color", Long::parseLong), request.query("endpoint", IpAddress::parse));
  }

  boolean allowsAll() {
    return color == null && endpoint == null;
  }

  boolean allows(SrPolicyNlri nlri) {
    return allows(nlri.color(), nlri.endpoint());
  }

  boolean allows(long policyColor, IpAddress policyEndpoint) {
    return (color == null || color == policyColor)
        && (endpoint == null || endpoint.equals(policyEndpoint));
  }
}
