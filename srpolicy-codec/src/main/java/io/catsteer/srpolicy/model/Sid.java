package io.catsteer.srpolicy.model;

/** A segment identifier: an MPLS label or an SRv6 address. */
public sealed interface Sid permits MplsLabel, Srv6Sid {
  DataPlane dataPlane();
}
