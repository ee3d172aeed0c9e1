package io.catsteer.app.input.topology;

import io.catsteer.app.input.Values;
import io.catsteer.path.Coordinates;
import io.catsteer.path.Node;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a delay for every link: as given, else from its length, else a guess. */
final class Delays {
  private static final double FIBRE_MICROS_PER_KM = 5;
  private static final double EARTH_RADIUS_KM = 6371;
  private static final long MAX_KM = 1_000_000;
  private static final Duration LAST_RESORT = Duration.ofMillis(1);

  private Delays() {}

  static List<Duration> of(List<Edge> edges, Collection<Node> nodes, Tally tally) {
    boolean onEarth = nodes.stream().map(Node::coordinates).allMatch(Delays::couldBeDegrees);
    List<Optional<Duration>> found = edges.stream().map(edge -> find(edge, onEarth)).toList();
    List<Duration> known = found.stream().flatMap(Optional::stream).sorted().toList();
    Duration guess = known.isEmpty() ? LAST_RESORT : known.get(known.size() / 2);
    long derived =
        IntStream.range(0, edges.size())
            .filter(i -> found.get(i).isPresent() && !edges.get(i).given().has("delay"))
            .count();
    tally.add(derived, "link", "with no delay: using 5 microseconds for each km of length");
    tally.add(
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

  static Duration parse(String text) {
    return Values.time("0s", "1h").apply(text);
  }

  static Duration ofLength(String km) {
    return ofLength(Values.decimal(0, MAX_KM).apply(km));
  }

  /** In whole microseconds, as an IGP carries them (RFC 8570 §4.1). */
  private static Duration ofLength(double km) {
    return Duration.ofNanos(1000 * Math.round(km * FIBRE_MICROS_PER_KM));
  }

  private static Optional<Duration> find(Edge edge, boolean onEarth) {
    Attributes given = edge.given();
    if (given.has("delay")) {
      return given.get("delay", 0, Delays::parse);
    }
    if (given.has("dist")) {
      return given.get("dist", 0, Delays::ofLength);
    }
    Coordinates from = edge.from() == null ? null : edge.from().coordinates();
    Coordinates to = edge.to() == null ? null : edge.to().coordinates();
    return onEarth && from != null && to != null
        ? Optional.of(ofLength(greatCircleKm(from, to)))
        : Optional.empty();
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
