package io.catsteer.bgp.pathstate;

import java.util.EnumSet;
import java.util.Set;

/** A field of 16 flags, as an enum whose constants stand in the order of the bits. */
final class Flags {
  private static final int FIRST = 0x8000;

  private Flags() {}

  static <E extends Enum<E>> Set<E> read(int bits, Class<E> type) {
    Set<E> flags = EnumSet.noneOf(type);
    int bit = FIRST;
    for (E flag : type.getEnumConstants()) {
      if ((bits & bit) != 0) {
        flags.add(flag);
      }
      bit >>= 1;
    }
    return flags;
  }

  static <E extends Enum<E>> int write(Set<E> flags, Class<E> type) {
    int bits = 0;
    int bit = FIRST;
    for (E flag : type.getEnumConstants()) {
      bits |= flags.contains(flag) ? bit : 0;
      bit >>= 1;
    }
    return bits;
  }
}
