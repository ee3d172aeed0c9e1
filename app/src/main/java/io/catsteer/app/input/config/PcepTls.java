package io.catsteer.app.input.config;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.Values;
import io.catsteer.pcep.Tls;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The {@code pcep.tls} block, with the text of its files, so that a reload notices a new one.
 *
 * @param ca the authorities that a PCC's certificate may come from
 */
public record PcepTls(String certificate, String key, @Nullable String ca) {
  private static final int LARGEST_FILE = 1 << 20;

  /** What a PCC's own block says. It is read before the {@code pcep} block may have been. */
  record Wish(
      Block block, @Nullable Boolean wanted, @Nullable String name, List<String> fingerprints) {
    static Wish read(Block block) {
      return new Wish(
          block,
          block.optional("tls", Values::bool),
          block.optional("tls-name", text -> text),
          block.values("tls-fingerprints", text -> text));
    }

    @Nullable Tls with(@Nullable PcepTls ours, boolean configured) {
      boolean described = name != null || !fingerprints.isEmpty();
      if (Boolean.FALSE.equals(wanted)) {
        if (described) {
          block.reject("tls", "is off, so tls-name and tls-fingerprints would check nothing");
        }
        return null;
      }
      if (!configured && (wanted != null || described)) {
        block.reject("TLS needs the block pcep.tls, with our certificate and key");
      }
      return ours == null ? null : block.build(() -> ours.trusting(fingerprints, name));
    }
  }

  static @Nullable PcepTls read(Block block, Path configFile) {
    Function<String, String> file = name -> pem(configFile.resolveSibling(name));
    String certificate = block.required("certificate", file);
    String key = block.required("key", file);
    String ca = block.optional("ca", file);
    return certificate == null || key == null || !block.isSound()
        ? null
        : block.build(() -> new PcepTls(certificate, key, ca).checked());
  }

  private PcepTls checked() {
    Tls unused = trusting(List.of("00".repeat(32)), null);
    return this;
  }

  Tls trusting(List<String> fingerprints, @Nullable String name) {
    return new Tls(certificate, key, ca, Set.copyOf(fingerprints), name);
  }

  /** Returns the text of a PEM file, in whatever encoding an editor has saved it. */
  public static String pem(Path file) {
    checkArgument(Files.isRegularFile(file), "cannot read %s", file);
    try {
      checkArgument(Files.size(file) <= LARGEST_FILE, "%s is too large for a PEM file", file);
      // PEM is ASCII, so this drops only byte order marks and the zeros of UTF-16.
      return Files.readString(file, StandardCharsets.ISO_8859_1)
          .replaceAll("[^\\n\\r -~]", "")
          .replaceAll(" *(\\r\\n?|\\n) *", "\n");
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + file, e);
    }
  }

  /** Leaves out the key. */
  @Override
  public String toString() {
    return "TLS";
  }
}
