package io.catsteer.srpolicy.wire;

import java.util.Arrays;

/** A growing array of big-endian numbers: the writing side of {@link BigEndian}. */
final class Output {
  private byte[] octets = new byte[256];
  private int length;

  int length() {
    return length;
  }

  Output writeByte(int value) {
    int at = extend(1);
    octets[at] = (byte) value;
    return this;
  }

  Output writeShort(int value) {
    return writeByte(value >> 8).writeByte(value);
  }

  Output writeInt(int value) {
    int at = extend(4);
    octets[at] = (byte) (value >> 24);
    octets[at + 1] = (byte) (value >> 16);
    octets[at + 2] = (byte) (value >> 8);
    octets[at + 3] = (byte) value;
    return this;
  }

  Output writeLong(long value) {
    return writeInt((int) (value >> 32)).writeInt((int) value);
  }

  void writeBytes(byte[] value) {
    int at = extend(value.length);
    System.arraycopy(value, 0, octets, at, value.length);
  }

  /** Overwrites {@code width} octets that have been written. */
  void set(int at, int width, int value) {
    for (int i = 0; i < width; i++) {
      octets[at + i] = (byte) (value >> (8 * (width - 1 - i)));
    }
  }

  byte[] toByteArray() {
    return Arrays.copyOf(octets, length);
  }

  private int extend(int by) {
    length += by;
    if (length > octets.length) {
      octets = Arrays.copyOf(octets, 2 * length);
    }
    return length - by;
  }
}
