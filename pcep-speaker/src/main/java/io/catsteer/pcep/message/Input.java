package io.catsteer.pcep.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads one stretch of a message, and never past its end. */
final class Input {
  private final byte[] message;
  private final String name;
  private final int end;
  private int at;

  Input(byte[] message) {
    this(message, "the message", 0, message.length);
  }

  private Input(byte[] message, String name, int at, int end) {
    this.message = message;
    this.name = name;
    this.at = at;
    this.end = end;
  }

  int left() {
    return end - at;
  }

  /** Takes the next octets as a stretch of their own. */
  Input slice(int length, String inner) throws PcepFormatException {
    if (length > left()) {
      throw fault(inner + " needs " + length + " octets, but " + name + " has " + left() + " left");
    }
    at += length;
    return new Input(message, inner, at - length, at);
  }

  /** Returns a second reader from the same place. */
  Input copy() {
    return new Input(message, name, at, end);
  }

  Input skip(int length) throws PcepFormatException {
    if (length > left()) {
      throw fault(name + " is too short");
    }
    at += length;
    return this;
  }

  int u8() throws PcepFormatException {
    skip(1);
    return message[at - 1] & 0xFF;
  }

  int u16() throws PcepFormatException {
    return u8() << 8 | u8();
  }

  long u32() throws PcepFormatException {
    return (long) u16() << 16 | u16();
  }

  /** Reads all that is left as numbers of 32 bits. */
  List<Long> words() throws PcepFormatException {
    List<Long> words = new ArrayList<>();
    while (left() > 0) {
      words.add(u32());
    }
    return words;
  }

  float float32() throws PcepFormatException {
    return Float.intBitsToFloat((int) u32());
  }

  IpAddress address(boolean ipv6) throws PcepFormatException {
    return IpAddress.of(bytes(ipv6 ? 16 : 4));
  }

  Octets octets(int length) throws PcepFormatException {
    return Octets.of(bytes(length));
  }

  Octets rest() throws PcepFormatException {
    return octets(left());
  }

  String text() throws PcepFormatException {
    return new String(bytes(left()), ISO_8859_1);
  }

  private byte[] bytes(int length) throws PcepFormatException {
    skip(length);
    return Arrays.copyOfRange(message, at - length, at);
  }

  /** Returns what was read, if that was all. */
  <T> T whole(T value) throws PcepFormatException {
    if (left() > 0) {
      throw fault(name + " has " + left() + " octets too many");
    }
    return value;
  }

  PcepFormatException fault(String reason) {
    return fault(0, reason, ErrorCode.MALFORMED_OBJECT);
  }

  /** Blames the octet that was read {@code back} octets ago. */
  PcepFormatException fault(int back, String reason, ErrorCode error) {
    return new PcepFormatException(at - back, reason, error);
  }
}
