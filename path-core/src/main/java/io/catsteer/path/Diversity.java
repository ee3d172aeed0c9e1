package io.catsteer.path;

/**
 * What disjoint paths must not share (RFC 8800 §5.2). Each kind rules out a shared link as well.
 */
public enum Diversity {
  LINK,
  /** Any node but one at which both paths start or end. */
  NODE,
  SRLG
}
