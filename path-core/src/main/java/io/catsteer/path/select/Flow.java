package io.catsteer.path.select;

/**
 * What each {@link Sources source} sends to one site, before its factor, over the site's stated
 * capacity.
 *
 * @param prompt if all traffic follows new weights at once
 * @param lingering if all of it is in long flows, which follow them only as they end
 */
@SuppressWarnings("ArrayRecordComponent")
record Flow(double[] prompt, double[] lingering) {
  /** Returns what a source sends, if this part of the traffic is in long flows. */
  double of(int source, double longPart) {
    return prompt[source] + longPart * (lingering[source] - prompt[source]);
  }

  Flow towards(Flow other, double weight) {
    return new Flow(blend(prompt, other.prompt, weight), blend(lingering, other.lingering, weight));
  }

  static double[] blend(double[] from, double[] to, double weight) {
    double[] between = new double[from.length];
    for (int i = 0; i < between.length; i++) {
      between[i] = from[i] + weight * (to[i] - from[i]);
    }
    return between;
  }
}
