package io.catsteer.pcep.message;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.io.ByteArrayOutputStream;

/** Collects octets. A value that does not fit its field is an error, never a cut. */
final class Output {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  Output u8(int value) {
    return number(value, 1);
  }

  Output u16(int value) {
    return number(value, 2);
  }

  Output u32(long value) {
    return number(value, 4);
  }

  Output number(long value, int octets) {
    checkArgument(
        value >>> (8 * octets) == 0, "%s does not fit a field of %s octets", value, octets);
    for (int i = octets - 1; i >= 0; i--) {
      out.write((int) (value >> (8 * i)));
    }
    return this;
  }

  Output float32(float value) {
    return u32(Integer.toUnsignedLong(Float.floatToIntBits(value)));
  }

  Output address(IpAddress address) {
    return bytes(address.toByteArray());
  }

  Output octets(Octets octets) {
    return bytes(octets.toByteArray());
  }

  Output text(String text) {
    return bytes(text.getBytes(ISO_8859_1));
  }

  Output bytes(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  /** Adds zeros up to a multiple of four octets. */
  Output pad() {
    return bytes(new byte[-out.size() & 3]);
  }

  Octets toOctets() {
    return Octets.of(out.toByteArray());
  }
}
