package io.catsteer.bgp.message;

import static io.catsteer.bgp.message.Attribute.endAt;
import static io.catsteer.bgp.message.Attribute.valueAt;
import static io.catsteer.bgp.message.AttributeType.AS_PATH;
import static io.catsteer.bgp.message.AttributeType.CLUSTER_LIST;
import static io.catsteer.bgp.message.AttributeType.LOCAL_PREF;
import static io.catsteer.bgp.message.AttributeType.MULTI_EXIT_DISC;
import static io.catsteer.bgp.message.AttributeType.ORIGIN;
import static io.catsteer.bgp.message.AttributeType.ORIGINATOR_ID;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of a route, held as one immutable run of octets and read on demand. AS numbers
 * have four octets, whatever the session used. The next hop is not among them.
 */
public final class PathAttributes {
  private static final int DEFAULT_LOCAL_PREF = 100;
  private static final int WORD_ATTRIBUTE = 3 + 4;

  /** How a route starts out: ORIGIN IGP, an empty AS_PATH and LOCAL_PREF 100. */
  public static final PathAttributes INITIAL =
      new PathAttributes(new byte[0])
          .with(ORIGIN, new byte[1])
          .with(AS_PATH, new byte[0])
          .withDefaultLocalPref();

  final byte[] wire;

  PathAttributes(byte[] wire) {
    this.wire = wire;
  }

  /** Returns every attribute, in the order of the message. */
  public List<Attribute> list() {
    List<Attribute> all = new ArrayList<>();
    for (int at = 0; at < wire.length; at = endAt(wire, at)) {
      Octets value = Bytes.octets(wire, valueAt(wire, at), endAt(wire, at));
      all.add(new Attribute(Bytes.u8(wire, at), Bytes.u8(wire, at + 1), value));
    }
    return all;
  }

  /** Returns the value of the attribute with this code, or null. */
  public @Nullable Octets value(int code) {
    int at = find(code);
    return at < 0 ? null : Bytes.octets(wire, valueAt(wire, at), endAt(wire, at));
  }

  /** Returns a copy of an attribute's value, or null. */
  public byte @Nullable [] bytes(AttributeType type) {
    int at = find(type);
    return at < 0 ? null : Arrays.copyOfRange(wire, valueAt(wire, at), endAt(wire, at));
  }

  public boolean has(AttributeType type) {
    return find(type) >= 0;
  }

  /** Returns ORIGIN: 0 for IGP, 1 for EGP, 2 for incomplete or absent. */
  public int origin() {
    int at = find(ORIGIN);
    return at < 0 ? 2 : wire[valueAt(wire, at)];
  }

  public AsPath asPath() {
    int at = find(AS_PATH);
    return at < 0 ? AsPath.EMPTY : AsPath.decode(wire, valueAt(wire, at), endAt(wire, at), 4);
  }

  /** Returns MULTI_EXIT_DISC, or 0 without one. */
  public long med() {
    return word(MULTI_EXIT_DISC, 0);
  }

  /** Returns LOCAL_PREF, or 100 without one. */
  public long localPref() {
    return word(LOCAL_PREF, DEFAULT_LOCAL_PREF);
  }

  public @Nullable IpAddress originatorId() {
    long id = word(ORIGINATOR_ID, -1);
    return id < 0 ? null : IpAddress.ipv4((int) id);
  }

  /** Returns the clusters that have reflected the route, the latest first. */
  public List<IpAddress> clusterList() {
    return numbers(CLUSTER_LIST, 4).stream().map(id -> IpAddress.ipv4(id.intValue())).toList();
  }

  public Communities communities() {
    return new Communities(this);
  }

  /** Tells whether the route has been here before (RFC 4271 §9.1.2, RFC 4456 §8). */
  public boolean hasLooped(long as, IpAddress routerId, IpAddress clusterId) {
    return containsWord(ORIGINATOR_ID, (int) routerId.low())
        || containsWord(CLUSTER_LIST, (int) clusterId.low())
        || asPath().contains(as);
  }

  /**
   * Returns these attributes with one set to a value, which the caller has made well-formed. A new
   * one goes in order of code.
   *
   * @throws IllegalArgumentException if no message can hold the value
   */
  public PathAttributes with(AttributeType type, byte[] value) {
    if (value.length > 0xFFFF) {
      throw new IllegalArgumentException(
          type + " would have " + value.length + " octets, and 65535 is the most");
    }
    int from = find(type);
    int to = from < 0 ? placeFor(type) : endAt(wire, from);
    from = from < 0 ? to : from;
    boolean extended = value.length > 0xFF;
    int header = extended ? 4 : 3;
    byte[] out = withGap(from, to, header + value.length);
    out[from] = (byte) (type.flags | (extended ? Attribute.EXTENDED_LENGTH : 0));
    out[from + 1] = (byte) type.code;
    out[from + 2] = (byte) (value.length >> 8);
    out[from + header - 1] = (byte) value.length;
    System.arraycopy(value, 0, out, from + header, value.length);
    return new PathAttributes(out);
  }

  /** Adds two attributes of four octets, which are absent and have adjacent codes, in one copy. */
  PathAttributes withWords(AttributeType first, int one, AttributeType second, int other) {
    int at = placeFor(first);
    byte[] out = withGap(at, at, 2 * WORD_ATTRIBUTE);
    putWord(out, at, first, one);
    putWord(out, at + WORD_ATTRIBUTE, second, other);
    return new PathAttributes(out);
  }

  private static void putWord(byte[] out, int at, AttributeType type, int word) {
    out[at] = (byte) type.flags;
    out[at + 1] = (byte) type.code;
    out[at + 2] = 4;
    Bytes.put16(out, Bytes.put16(out, at + 3, word >> 16), word);
  }

  PathAttributes withDefaultLocalPref() {
    return with(LOCAL_PREF, Bytes.ofInt(DEFAULT_LOCAL_PREF));
  }

  public PathAttributes without(AttributeType type) {
    int at = find(type);
    return at < 0 ? this : new PathAttributes(withGap(at, endAt(wire, at), 0));
  }

  /** Returns the offset of an attribute's flags, or -1. */
  int find(AttributeType type) {
    return find(type.code);
  }

  private int find(int code) {
    for (int at = 0; at < wire.length; at = endAt(wire, at)) {
      if (Bytes.u8(wire, at + 1) == code) {
        return at;
      }
    }
    return -1;
  }

  /** Returns the offset of the first attribute with a higher code, or the end. */
  private int placeFor(AttributeType type) {
    int at = 0;
    while (at < wire.length && Bytes.u8(wire, at + 1) < type.code) {
      at = endAt(wire, at);
    }
    return at;
  }

  /** Copies the octets, with {@code length} zeros in place of a range. */
  private byte[] withGap(int from, int to, int length) {
    byte[] out = new byte[wire.length - (to - from) + length];
    System.arraycopy(wire, 0, out, 0, from);
    System.arraycopy(wire, to, out, from + length, wire.length - to);
    return out;
  }

  private long word(AttributeType type, long absent) {
    int at = find(type);
    return at < 0 ? absent : Bytes.u32(wire, valueAt(wire, at));
  }

  /** Looks for a value in an attribute that is a list of 4-octet words. */
  boolean containsWord(AttributeType type, int word) {
    int start = find(type);
    if (start >= 0) {
      for (int at = valueAt(wire, start); at < endAt(wire, start); at += 4) {
        if (Bytes.i32(wire, at) == word) {
          return true;
        }
      }
    }
    return false;
  }

  /** Reads into a new list an attribute that is a list of numbers of 4 or 8 octets. */
  List<Long> numbers(AttributeType type, int width) {
    List<Long> numbers = new ArrayList<>();
    int start = find(type);
    if (start >= 0) {
      for (int at = valueAt(wire, start); at < endAt(wire, start); at += width) {
        numbers.add(width == 4 ? Bytes.u32(wire, at) : Bytes.i64(wire, at));
      }
    }
    return numbers;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PathAttributes that && Arrays.equals(wire, that.wire);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(wire);
  }

  @Override
  public String toString() {
    return list().toString();
  }
}
