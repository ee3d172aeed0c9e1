package io.catsteer.path.detnet;

/** The answer to a flow. */
public sealed interface Outcome permits BoundedPath, Outcome.Refused {
  /** No path can give the flow what it needs; the reason is for an operator. */
  record Refused(String reason) implements Outcome {}
}
