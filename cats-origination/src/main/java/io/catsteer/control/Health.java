package io.catsteer.control;

/**
 * What one source says of an instance. The gravest comes first, and where sources differ it
 * decides. {@link HealthEvent} is the table that leads from one to another. These names are part of
 * the store's format.
 */
public enum Health {
  /** An agent announces that it is down. Only an agent that has heard better can undo that. */
  DECLARED_DOWN,
  /** Its route is withdrawn or says that it is down. BGP does not repeat itself, so this holds. */
  ROUTE_DOWN,
  /** A report says that it is down. */
  DOWN,
  /** The session that held its route is lost, which says less of the site than a withdrawal. */
  LOST,
  /** The last report has expired, and said that it was down. */
  DOUBTED,
  /** A route says that it is up. */
  ROUTE_UP,
  /** A route said that it was up before the daemon restarted, and has not come again yet. */
  REMEMBERED,

  /** A report says that it is up. */
  UP,
  /** Its route asks to be used only where nothing else can (RFC 8326). */
  LAST_RESORT,
  /** Its route has been missing for a whole {@code metrics-ttl}, but nobody has withdrawn it. */
  LAPSED,

  /** Nothing has come for a whole {@code metrics-ttl}. */
  SILENT,
  /** Reports are set up, and the first has not come. */
  AWAITED,
  /** Nothing has come, and perhaps nothing is meant to. */
  UNHEARD;

  /** Returns whether the instance is known to be dead. */
  public boolean isDown() {
    return compareTo(LOST) <= 0;
  }

  /**
   * Returns whether a restart that lost this change could use a dead instance, or shun a live one.
   */
  public boolean differsGravely(Health other) {
    return this != other && (compareTo(DOUBTED) <= 0 || other.compareTo(DOUBTED) <= 0);
  }

  public boolean isSilent() {
    return this == DOUBTED || this == LAST_RESORT || this == LAPSED || this == SILENT;
  }

  /** Returns whether a route that is in the RIB stands behind this, and can go. */
  public boolean isRouted() {
    return this == ROUTE_UP || this == LAST_RESORT;
  }
}
