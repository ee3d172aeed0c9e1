package io.catsteer.bgp.message;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.catsteer.srpolicy.model.Octets;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CodingErrorAction;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The last message of a session, which says why it ends (RFC 4271 §4.5). */
public record Notification(int code, int subcode, Octets data) implements Message {
  private static final int MAX_SHUTDOWN_MESSAGE = 255;
  private static final int MAX_PRINTED_DATA = 32;

  public Notification {
    checkArgument((code | subcode) >>> 8 == 0, "%s/%s does not fit two octets", code, subcode);
  }

  public static Notification of(ErrorCode error, byte... data) {
    return new Notification(error.code, error.subcode, Octets.of(data));
  }

  /** Returns a Cease with a message for the peer's operator, cut to 255 octets (RFC 9003). */
  public static Notification shutdown(String message) {
    ByteBuffer out = ByteBuffer.allocate(1 + MAX_SHUTDOWN_MESSAGE).position(1);
    UTF_8
        .newEncoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .encode(CharBuffer.wrap(message), out, true);
    out.put(0, (byte) (out.position() - 1));
    return of(ErrorCode.SHUTDOWN, Bytes.written(out));
  }

  /** Returns the Cease for a peer that has passed its route limit (RFC 4486 §4). */
  public static Notification tooManyRoutes(Family family, int limit) {
    ByteBuffer out = ByteBuffer.allocate(7);
    out.putChar((char) family.afi()).put((byte) family.safi()).putInt(limit);
    return of(ErrorCode.TOO_MANY_ROUTES, out.array());
  }

  /** Returns the refusal of a peer that offers none of these families (RFC 5492 §5). */
  public static Notification missingFamilies(Collection<Family> families) {
    ByteBuffer out = ByteBuffer.allocate(6 * families.size());
    for (Family family : families) {
      CapabilityCodec.encode(new Capability.Multiprotocol(family.code()), out);
    }
    return of(ErrorCode.UNSUPPORTED_CAPABILITY, out.array());
  }

  public boolean is(ErrorCode error) {
    return code == error.code && subcode == error.subcode;
  }

  /** Tells whether this is an UPDATE error, whatever its subcode. */
  public boolean refusesUpdate() {
    return code == ErrorCode.MALFORMED_UPDATE.code;
  }

  /** Tells whether this refuses our families. FRR does so without naming a capability. */
  public boolean refusesFamilies() {
    return is(ErrorCode.UNSUPPORTED_CAPABILITY)
        && (data.length() == 0 || data.toByteArray()[0] == CapabilityCodec.MULTIPROTOCOL);
  }

  /** Returns the shutdown message, or null if there is no well-formed one. */
  public @Nullable String shutdownMessage() {
    byte[] in = data.toByteArray();
    if (!(is(ErrorCode.SHUTDOWN) || is(ErrorCode.ADMINISTRATIVE_RESET))
        || in.length < 2
        || Bytes.u8(in, 0) != in.length - 1) {
      return null;
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(in, 1, in.length - 1)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  /** Returns one short line that is safe to log, whatever the peer wrote. */
  @Override
  public String toString() {
    ErrorCode name = ErrorCode.nearest(code, subcode);
    String words = (name == null ? "unknown error" : name) + " (" + code + "/" + subcode + ")";
    String message = shutdownMessage();
    if (message != null) {
      return words + ": \"" + escape(message) + "\"";
    }
    if (data.length() > MAX_PRINTED_DATA) {
      return words + ", data " + Bytes.octets(data.toByteArray(), 0, MAX_PRINTED_DATA) + "...";
    }
    return data.length() == 0 ? words : words + ", data " + data;
  }

  private static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (int character : text.codePoints().toArray()) {
      switch (Character.getType(character)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            out.append(String.format("\\u%04x", character));
        default -> out.appendCodePoint(character);
      }
    }
    return out.toString();
  }
}
