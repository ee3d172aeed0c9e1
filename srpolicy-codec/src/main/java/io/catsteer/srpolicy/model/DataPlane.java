package io.catsteer.srpolicy.model;

/** The two data planes of Segment Routing (RFC 8402). */
public enum DataPlane {
  MPLS,
  SRV6
}
