package io.catsteer.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;

/** Makes certificates for 127.0.0.1. */
public final class SelfSigned {
  private SelfSigned() {}

  /** Writes a new key store, and from it {@code CERTIFICATE.pem} and {@code PRIVATE KEY.pem}. */
  public static void issue(Path folder, String keyStore) throws Exception {
    Path keys = folder.resolve(keyStore);
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    new ProcessBuilder(
            keytool,
            "-genkeypair",
            "-keyalg",
            "EC",
            "-alias",
            "a",
            "-dname",
            "CN=test",
            "-ext",
            "san=ip:127.0.0.1",
            "-storepass",
            "secret",
            "-keystore",
            keys.toString())
        .start()
        .waitFor();
    KeyStore store = KeyStore.getInstance(keys.toFile(), "secret".toCharArray());
    pem(folder, "CERTIFICATE", store.getCertificate("a").getEncoded());
    pem(folder, "PRIVATE KEY", store.getKey("a", "secret".toCharArray()).getEncoded());
  }

  private static void pem(Path folder, String kind, byte[] der) throws IOException {
    String text =
        "-----BEGIN %s-----\n%s\n-----END %s-----\n"
            .formatted(kind, Base64.getMimeEncoder().encodeToString(der), kind);
    Files.writeString(folder.resolve(kind + ".pem"), text);
  }
}
