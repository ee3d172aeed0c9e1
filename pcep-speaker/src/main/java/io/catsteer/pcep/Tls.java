package io.catsteer.pcep;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.catsteer.srpolicy.model.IpAddress;
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProvider;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * PCEP over TLS (RFC 8253), in which each end proves itself by a certificate. The peer's must have
 * one of the fingerprints, or else come from one of the authorities and name the peer.
 *
 * @param certificate our own chain, as PEM text
 * @param key its private key, as PEM text in PKCS #8 without a password
 * @param authorities their certificates as PEM text, or null for none
 * @param fingerprints SHA-256 of a certificate's DER form, in hex, with or without colons
 * @param peerName the DNS name that the peer's certificate must have; null for the peer's address
 */
public record Tls(
    String certificate,
    String key,
    @Nullable String authorities,
    Set<String> fingerprints,
    @Nullable String peerName) {
  /**
   * Checks that all of it can be used.
   *
   * @throws IllegalArgumentException with the part that cannot
   */
  public Tls {
    fingerprints =
        Set.copyOf(
            fingerprints.stream()
                .map(text -> text.replace(":", "").toLowerCase(Locale.ROOT))
                .toList());
    checkArgument(
        fingerprints.stream().allMatch(text -> text.matches("[0-9a-f]{64}")),
        "a fingerprint is a SHA-256 hash, of 64 hex digits");
    checkArgument(
        authorities != null || !fingerprints.isEmpty(),
        "TLS needs an authority or a fingerprint to trust the peer by");
    checkCertificates(certificate, "the certificate");
    if (authorities != null) {
      checkCertificates(authorities, "the authority's certificate");
    }
    try {
      SslContextBuilder.forServer(stream(certificate), stream(key));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the key is not PEM in PKCS #8 without a password (BEGIN PRIVATE KEY)", e);
    }
    checkArgument(isPair(certificate, key), "the key is not that of the first certificate");
  }

  /** Else the mistake would show only at the peer, as a failed handshake. */
  private static boolean isPair(String certificate, String key) {
    try {
      PublicKey certified = PeerTrust.certificates(stream(certificate)).get(0).getPublicKey();
      String kind = certified.getAlgorithm();
      if (!kind.equals("RSA") && !kind.equals("EC")) {
        return true;
      }
      byte[] der =
          Base64.getMimeDecoder()
              .decode(key.replaceAll("(?s).*BEGIN PRIVATE KEY-----(.*?)-----.*", "$1"));
      Signature signature =
          Signature.getInstance(kind.equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
      signature.initSign(
          KeyFactory.getInstance(kind).generatePrivate(new PKCS8EncodedKeySpec(der)));
      byte[] proof = signature.sign();
      signature.initVerify(certified);
      return signature.verify(proof);
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  private static void checkCertificates(String pem, String what) {
    try {
      checkArgument(!PeerTrust.certificates(stream(pem)).isEmpty(), "%s is empty", what);
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException(what + " is not X.509 in PEM", e);
    }
  }

  /** The PCE is the server (RFC 8253 §3.2). The session times the handshake. */
  SslHandler handler(boolean atPce, IpAddress peer, ByteBufAllocator allocator) {
    SslContextBuilder builder =
        atPce
            ? SslContextBuilder.forServer(stream(certificate), stream(key))
                .clientAuth(ClientAuth.REQUIRE)
            : SslContextBuilder.forClient()
                .keyManager(stream(certificate), stream(key))
                .endpointIdentificationAlgorithm(null);
    try {
      PeerTrust trust =
          new PeerTrust(
              authorities == null ? List.of() : PeerTrust.certificates(stream(authorities)),
              fingerprints,
              peer,
              peerName);
      SslHandler handler =
          builder
              .sslProvider(SslProvider.JDK)
              .protocols("TLSv1.3", "TLSv1.2")
              .trustManager(trust)
              .build()
              .newHandler(allocator);
      handler.setHandshakeTimeoutMillis(0);
      return handler;
    } catch (GeneralSecurityException | SSLException e) {
      throw new IllegalStateException("the certificates were checked", e);
    }
  }

  private static InputStream stream(String pem) {
    return new ByteArrayInputStream(pem.getBytes(ISO_8859_1));
  }

  /** Leaves out the key. */
  @Override
  public String toString() {
    return "TLS";
  }
}
