package io.catsteer.pcep.message;

import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of bounded latency information, as in Table 2 of the DetNet draft. */
public enum BliType {
  TIME_RESOURCE_ID(1, 1),
  PRIORITY(2, 2),
  /** In microseconds, since it has only 16 bits. Every other time is in nanoseconds. */
  END_TO_END_VARIATION(3, 7),
  LOCAL_DELAY(4, 4),
  END_TO_END_QUEUE_DELAY(5, -1),
  LOCAL_QUEUE_DELAY(6, -1);

  private final int code;

  /** The bit of Table 1 that has the same meaning, or -1: the two tables do not agree. */
  private final int capabilityBit;

  BliType(int code, int capabilityBit) {
    this.code = code;
    this.capabilityBit = capabilityBit;
  }

  public static Optional<BliType> of(int code) {
    return Stream.of(values()).filter(type -> type.code == code).findFirst();
  }

  public int code() {
    return code;
  }

  int capabilityMask() {
    return capabilityBit < 0 ? 0 : 0x8000 >> capabilityBit;
  }
}
