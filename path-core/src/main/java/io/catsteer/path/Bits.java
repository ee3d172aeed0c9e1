package io.catsteer.path;

import io.catsteer.srpolicy.model.IpAddress;

/** An IPv6 address as 128 bits that can be shifted. */
record Bits(long high, long low) {
  static final int SIZE = 128;
  static final Bits ZERO = new Bits(0, 0);

  static Bits of(IpAddress address) {
    return new Bits(address.high(), address.low());
  }

  Bits left(int by) {
    if (by >= Long.SIZE) {
      return by >= SIZE ? ZERO : new Bits(low << (by - Long.SIZE), 0);
    }
    return by == 0 ? this : new Bits(high << by | low >>> (Long.SIZE - by), low << by);
  }

  Bits right(int by) {
    if (by >= Long.SIZE) {
      return by >= SIZE ? ZERO : new Bits(0, high >>> (by - Long.SIZE));
    }
    return by == 0 ? this : new Bits(high >>> by, low >>> by | high << (Long.SIZE - by));
  }

  boolean isZero() {
    return (high | low) == 0;
  }
}
