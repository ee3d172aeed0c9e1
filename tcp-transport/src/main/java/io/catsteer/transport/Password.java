package io.catsteer.transport;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** A TCP-MD5 key. Only the kernel is given its content, so it cannot reach a log or an output. */
public final class Password {
  private static final int MAX_LENGTH = 80;

  private final byte[] key;

  private Password(byte[] key) {
    this.key = key;
  }

  public static Password of(String text) {
    byte[] key = text.getBytes(UTF_8);
    checkArgument(
        key.length > 0 && key.length <= MAX_LENGTH, "a password has 1 to %s octets", MAX_LENGTH);
    return new Password(key);
  }

  byte[] key() {
    return key.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Password that && MessageDigest.isEqual(key, that.key);
  }

  /** Is the same for all, because a hash may be printed. */
  @Override
  public int hashCode() {
    return 0;
  }

  @Override
  public String toString() {
    return "(hidden)";
  }
}
