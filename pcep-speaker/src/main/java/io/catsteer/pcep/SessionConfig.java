package io.catsteer.pcep;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.pcep.message.CodePoints;
import io.catsteer.transport.Protection;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Our side of the sessions with one peer.
 *
 * @param keepalive the longest that we stay silent; zero for no Keepalives
 * @param deadTimer the silence after which the peer may give us up
 * @param openWait how long each of the two steps of opening may take
 * @param tls null for a session in the clear
 */
public record SessionConfig(
    Capabilities capabilities,
    Protection protection,
    CodePoints codePoints,
    Duration keepalive,
    Duration deadTimer,
    Duration openWait,
    Set<Quirk> quirks,
    @Nullable Tls tls) {
  public static final Duration KEEPALIVE = Duration.ofSeconds(30);
  public static final Duration DEAD_TIMER = Duration.ofMinutes(2);
  public static final Duration OPEN_WAIT = Duration.ofMinutes(1);

  /** A way in which the peer departs from the RFCs. */
  public enum Quirk {
    /** It reads a PCErr only if the error stands before the RP or SRP, as FRR does. */
    ERROR_FIRST,
    /**
     * Its Open may have an MSD of zero, or list SRv6 without the capability. This is assumed of any
     * Open that has Juniper's enterprise number.
     */
    UNSTATED_DEPTH
  }

  public SessionConfig {
    quirks = Set.copyOf(quirks);
    for (Duration time : List.of(keepalive, deadTimer)) {
      checkArgument(
          time.toSeconds() >>> 8 == 0 && time.toNanosPart() == 0,
          "a PCEP timer is a whole number of seconds, up to 255");
    }
    checkArgument(
        deadTimer.isZero() || deadTimer.compareTo(keepalive) > 0,
        "the dead timer must be longer than the keepalive time");
  }

  public SessionConfig(
      Capabilities capabilities,
      Protection protection,
      CodePoints codePoints,
      Duration keepalive,
      Duration deadTimer,
      Duration openWait) {
    this(capabilities, protection, codePoints, keepalive, deadTimer, openWait, Set.of(), null);
  }

  public SessionConfig withTls(@Nullable Tls wanted) {
    return new SessionConfig(
        capabilities, protection, codePoints, keepalive, deadTimer, openWait, quirks, wanted);
  }

  /** Returns the timers of RFC 5440, the default code points and no protection. */
  public static SessionConfig of(Capabilities capabilities) {
    return new SessionConfig(
        capabilities, Protection.NONE, CodePoints.DEFAULT, KEEPALIVE, DEAD_TIMER, OPEN_WAIT);
  }
}
