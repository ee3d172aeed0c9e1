package io.catsteer.control;

import java.util.List;

/** Hears what the control loop decides, on the loop's thread. */
public interface DecisionListener {
  /** Returns a listener that tells each of these, as the list then stands. */
  static DecisionListener all(List<? extends DecisionListener> listeners) {
    return new DecisionListener() {
      @Override
      public void decided(Decision decision) {
        listeners.forEach(listener -> listener.decided(decision));
      }

      @Override
      public void revoked(Decision decision) {
        listeners.forEach(listener -> listener.revoked(decision));
      }

      @Override
      public void flush() {
        listeners.forEach(DecisionListener::flush);
      }

      @Override
      public void settled() {
        listeners.forEach(DecisionListener::settled);
      }
    };
  }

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

  /** What was decided so far is urgent, and is not to wait for the rest. */
  default void flush() {}

  /** The loop has nothing more to say for now. */
  void settled();
}
