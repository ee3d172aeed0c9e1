package io.catsteer.app.input;

import java.util.Collection;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what a mistyped name was meant to be. */
public final class Suggestions {
  private static final int LONGEST = 100;

  private Suggestions() {}

  /**
   * Returns {@code "; did you mean x?"} for the nearest of the names, or nothing if none is near.
   */
  public static String nearest(String typed, Collection<String> names) {
    String wanted = typed.substring(0, Math.min(typed.length(), LONGEST)).toLowerCase(Locale.ROOT);
    String nearest = "";
    int least = Math.max(2, wanted.length() / 2) + 1;
    for (String name : names) {
      String candidate = name.toLowerCase(Locale.ROOT);
      int distance = LevenshteinDistance.getDefaultInstance().apply(wanted, candidate);
      if (wanted.length() > 2 && (candidate.startsWith(wanted) || candidate.endsWith(wanted))) {
        distance = Math.min(distance, 2);
      }
      if (distance < least) {
        least = distance;
        nearest = "; did you mean " + name + "?";
      }
    }
    return nearest;
  }
}
