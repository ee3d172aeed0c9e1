package io.catsteer.app.cli.pcc;

import static java.util.Objects.requireNonNullElse;

import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Values;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The traffic model of a bounded-latency request. Any of these options makes it one. */
final class FlowOptions {
  private static final Function<String, Long> NANOS =
      Values.time("1ns", "4294967295ns").andThen(Duration::toNanos);

  @Option(
      names = "--bli",
      paramLabel = "TYPE",
      description =
          "time-resource-id, priority, end-to-end-variation, local-delay (default), end-to-end-queue-delay or local-queue-delay; or 1 to 6.")
  private @Nullable String type;

  @Option(
      names = "--max-latency",
      paramLabel = "TIME",
      description = "A bound on each packet's latency, queuing included.")
  private @Nullable String maxLatency;

  @Option(names = "--max-variation", paramLabel = "TIME", description = "A bound on its variation.")
  private @Nullable String maxVariation;

  @Option(
      names = "--packets",
      paramLabel = "N",
      description = "The most in one interval (default: 1).")
  private @Nullable String packets;

  @Option(names = "--payload", paramLabel = "OCTETS", description = "The largest (default: 1500).")
  private @Nullable String payload;

  @Option(names = "--interval", paramLabel = "TIME", description = "Default: 1ms.")
  private @Nullable String interval;

  @Option(
      names = "--traffic-id",
      paramLabel = "N",
      description = "Asking again with one ID replaces the reservation (default: random).")
  private @Nullable String trafficId;

  boolean isWanted() {
    return Stream.of(type, maxLatency, maxVariation, packets, payload, interval, trafficId)
        .anyMatch(Objects::nonNull);
  }

  BliType type() {
    Function<String, BliType> parser =
        text ->
            text.matches("[1-6]")
                ? BliType.of(Integer.parseInt(text)).orElseThrow()
                : Values.keyword(BliType.class).apply(text);
    return requireNonNullElse(Given.optional("--bli", type, parser), BliType.LOCAL_DELAY);
  }

  /** The bandwidth is in bit/s. */
  TrafficModel model(long bandwidth) {
    if (bandwidth > 8 * 0xFFFF_FFFFL) {
      throw new BadInputException("--min-bandwidth: a traffic model holds up to 34 Gbit/s");
    }
    int size =
        requireNonNullElse(Given.optional("--payload", payload, Values.integer(0, 0xFFFF)), 1500);
    return new TrafficModel(
        requireNonNullElse(
            Given.optional("--traffic-id", trafficId, Values.integer(0, 0xFFFF)),
            ThreadLocalRandom.current().nextInt(0x10000)),
        0,
        requireNonNullElse(Given.optional("--packets", packets, Values.integer(1, 0xFFFF)), 1),
        0,
        size,
        requireNonNullElse(Given.optional("--interval", interval, NANOS), 1_000_000L),
        (bandwidth + 7) / 8,
        requireNonNullElse(Given.optional("--max-latency", maxLatency, NANOS), 0xFFFF_FFFFL),
        requireNonNullElse(Given.optional("--max-variation", maxVariation, NANOS), 0xFFFF_FFFFL),
        List.of());
  }
}
