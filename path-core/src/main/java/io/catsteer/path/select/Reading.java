package io.catsteer.path.select;

/**
 * What one report says of a site's utilisation: the work sent to it over what it can serve. A full
 * site shows only a lower bound, and a delay near its minimum only an upper one.
 *
 * @param from the start of the time that it describes
 * @param saturated whether every server was busy throughout, so that the rate is the capacity
 * @param rate the requests served in a second, or NaN
 */
record Reading(
    int site, long from, long to, double least, double most, boolean saturated, double rate) {

  /** Bounds that are closer than this are as good as a value. */
  private static final double NARROW = 0.1;

  boolean isValue() {
    return most - least < NARROW;
  }
}
