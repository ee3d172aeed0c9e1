package io.catsteer.app.cli.pcc;

import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.config.PcepTls;
import io.catsteer.pcep.Tls;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a session needs to run over TLS (RFC 8253). Any of these options asks for it. */
final class TlsOptions {
  @Option(
      names = "--tls-certificate",
      paramLabel = "FILE",
      description = "Our certificate, in PEM.")
  private @Nullable String certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its key, in PEM.")
  private @Nullable String key;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "The authority of the PCE's certificate.")
  private @Nullable String ca;

  @Option(
      names = "--tls-fingerprint",
      paramLabel = "SHA256",
      description = "Or that certificate's own fingerprint.")
  private @Nullable String fingerprint;

  @Option(
      names = "--tls-name",
      paramLabel = "NAME",
      description = "The name that it must have (default: the PCE's address).")
  private @Nullable String name;

  @Nullable Tls read() {
    if (Stream.of(certificate, key, ca, fingerprint, name).allMatch(Objects::isNull)) {
      return null;
    }
    if (certificate == null || key == null) {
      throw new BadInputException("TLS needs both --tls-certificate and --tls-key");
    }
    Function<String, String> file = text -> PcepTls.pem(Path.of(text));
    try {
      return new Tls(
          Given.value("--tls-certificate", certificate, file),
          Given.value("--tls-key", key, file),
          Given.optional("--tls-ca", ca, file),
          fingerprint == null ? Set.of() : Set.of(fingerprint),
          name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }
}
