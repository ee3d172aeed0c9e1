package io.catsteer.bgp;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Duration;

/**
 * The times of graceful restart (RFC 4724).
 *
 * @param restartTime how long peers are to keep our routes while we are away; also how long, after
 *     a start, a reflector holds back End-of-RIB for peers that have not sent theirs
 * @param staleTime how long we keep the old routes of a peer that is back, if it sends no
 *     End-of-RIB
 */
public record GracefulRestart(Duration restartTime, Duration staleTime) {
  public static final GracefulRestart DEFAULT =
      new GracefulRestart(Duration.ofMinutes(2), Duration.ofMinutes(6));

  public GracefulRestart {
    checkArgument(
        restartTime.toSeconds() >= 1 && restartTime.toSeconds() <= 4095,
        "restart-time %s s is outside 1 to 4095 s",
        restartTime.toSeconds());
    checkArgument(
        staleTime.toSeconds() >= 1 && staleTime.toSeconds() <= 86400,
        "stale-time %s s is outside 1 to 86400 s",
        staleTime.toSeconds());
  }
}
