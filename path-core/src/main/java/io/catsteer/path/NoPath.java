package io.catsteer.path;

/**
 * Why no segment list will do.
 *
 * @param reason the cause in words, with its figures, for an operator
 */
public record NoPath(Cause cause, String reason) implements PathResult {
  /** What rules every list out. */
  public enum Cause {
    UNREACHABLE,
    EXCLUDED_NODE,
    AFFINITY,
    SRLG,
    BANDWIDTH,
    MISSING_SID,
    MSD,
    MAX_DELAY,
    MAX_IGP_COST,
    MAX_TE_COST,
    MAX_HOPS,
    EXCLUDED_LINK,
    INCLUDED_HOP,
    SHUTDOWN,
    DATA_PLANE,
    UNKNOWN_ATTRIBUTE,
    DISJOINTNESS
  }
}
