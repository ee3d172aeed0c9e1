package io.catsteer.app.view.api;

import io.catsteer.app.input.FailureException;
import io.catsteer.app.input.config.ApiSettings;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.impl.KeyStoreHelper;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;

/** Reads the API's certificate and key, and checks them before they are put to use. */
final class ApiCertificate {
  private ApiCertificate() {}

  static KeyCertOptions read(ApiSettings.Tls files, Vertx vertx) {
    try {
      PemKeyCertOptions pem =
          new PemKeyCertOptions()
              .setCertValue(Buffer.buffer(Files.readAllBytes(files.certificate())))
              .setKeyValue(Buffer.buffer(Files.readAllBytes(files.key())));
      KeyStore store = pem.loadKeyStore(vertx);
      String alias = store.aliases().nextElement();
      requirePair(
          store.getCertificate(alias),
          (PrivateKey) store.getKey(alias, KeyStoreHelper.DUMMY_PASSWORD.toCharArray()));
      return pem;
    } catch (Exception e) {
      throw new FailureException(
          "api.tls: cannot use the certificate and key: " + e.getMessage(), e);
    }
  }

  /** A renewal that has replaced only one of the two files would fail every handshake. */
  private static void requirePair(Certificate certificate, PrivateKey key)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
    signature.initSign(key);
    byte[] proof = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    if (!signature.verify(proof)) {
      throw new GeneralSecurityException("the key does not belong to the certificate");
    }
  }
}
