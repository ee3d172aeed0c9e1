package io.catsteer.app.input.topology;

import io.catsteer.app.input.Units;
import io.catsteer.path.Coordinates;
import io.catsteer.path.Node;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds a delay for every link: as given, else from its length, else a guess. */
final class Delays {
  private static final double FIBRE_MICROS_PER_KM = 5;
  private static final double EARTH_RADIUS_KM = 6371;
  private static final long MAX_KM = 1_000_000;
  private static final Duration LAST_RESORT = Duration.ofMillis(1);

  private Delays() {}

  static List<Duration> of(List<Edge> edges, Collection<Node> nodes, Findings findings) {
    boolean onEarth = nodes.stream().map(Node::coordinates).allMatch(Delays::couldBeDegrees);
    List<Optional<Duration>> found = edges.stream().map(edge -> find(edge, onEarth)).toList();
    List<Duration> known = found.stream().flatMap(Optional::stream).sorted().toList();
    Duration guess = known.isEmpty() ? LAST_RESORT : known.get(known.size() / 2);
    long given = edges.stream().filter(edge -> edge.element().has("delay")).count();
    findings.note(
        known.size() - given, "link", "with no delay: using 5 microseconds for each km of length");
    findings.note(
        edges.size() - known.size(),
        "link",
        "with no delay, length or coordinates: guessing %s ms%s"
            .formatted(
                BigDecimal.valueOf(guess.toNanos(), 6).stripTrailingZeros().toPlainString(),
                known.isEmpty() ? "" : ", the median of the others"));
    return found.stream().map(delay -> delay.orElse(guess)).toList();
  }

  private static boolean couldBeDegrees(@Nullable Coordinates place) {
    return place == null
        || (Math.abs(place.longitude()) <= 180 && Math.abs(place.latitude()) <= 90);
  }

  private static Optional<Duration> find(Edge edge, boolean onEarth) {
    if (edge.element().has("delay")) {
      return edge.element().get("delay", Units::duration);
    }
    Optional<Double> km = edge.element().get("dist", text -> Values.number(text, 0, MAX_KM));
    Coordinates from = edge.from().coordinates();
    Coordinates to = edge.to().coordinates();
    if (km.isEmpty() && onEarth && from != null && to != null) {
      km = Optional.of(greatCircleKm(from, to));
    }
    // Whole microseconds, as an IGP carries them (RFC 8570 §4.1).
    return km.map(length -> Duration.ofNanos(1000 * Math.round(length * FIBRE_MICROS_PER_KM)));
  }

  /** The haversine formula, in StrictMath so that every machine derives the same metrics. */
  private static double greatCircleKm(Coordinates a, Coordinates b) {
    double h =
        haversine(b.latitude() - a.latitude())
            + StrictMath.cos(Math.toRadians(a.latitude()))
                * StrictMath.cos(Math.toRadians(b.latitude()))
                * haversine(b.longitude() - a.longitude());
    return 2 * EARTH_RADIUS_KM * StrictMath.asin(Math.sqrt(Math.min(1, h)));
  }

  private static double haversine(double degrees) {
    double sine = StrictMath.sin(Math.toRadians(degrees) / 2);
    return sine * sine;
  }
}
