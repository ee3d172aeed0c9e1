package io.catsteer.control;

/** Hears what the control loop decides, on the loop's thread. */
public interface DecisionListener {
  /**
   * A headend's segment lists or weights for a service have changed.
   *
   * @param decision has no choices if no instance is usable
   */
  void decided(Decision decision);

  /**
   * A decision no longer stands, because its service or headend was removed or redefined. A new one
   * may follow before {@link #settled}, so withdraw nothing until then.
   */
  void revoked(Decision decision);

  /** The loop has nothing more to say for now. */
  void settled();
}
