package io.catsteer.path.select;

/**
 * What one report says of a site's utilisation: the work sent to it over what it can serve. A full
 * site shows only a lower bound, and a delay near its minimum only an upper one.
 *
 * @param from the start of the time that it describes
 */
record Reading(int site, long from, long to, double least, double most) {
  static Reading atLeast(int site, long from, long to, double least) {
    return new Reading(site, from, to, least, Double.POSITIVE_INFINITY);
  }
}
