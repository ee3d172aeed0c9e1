package io.catsteer.app.daemon.dryrun;

/** What would happen to a path or a route, the gravest first. */
public enum Effect {
  /** The headend would be left with no path for the service. */
  NO_PATH,
  /** Its service, headend or entry would be gone. */
  WITHDRAWN,
  /** Its instances, weights or segments would differ. */
  MOVED,
  /** It would be sent again with other attributes, and lead where it does now. */
  CHANGED,
  ADDED
}
