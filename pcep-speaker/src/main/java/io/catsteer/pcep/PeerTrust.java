package io.catsteer.pcep;

import com.google.common.hash.Hashing;
import com.google.common.net.InetAddresses;
import io.catsteer.srpolicy.model.IpAddress;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** The two ways of RFC 8253 §3.4 to know a peer by its certificate. */
record PeerTrust(
    List<X509Certificate> authorities,
    Set<String> fingerprints,
    IpAddress peer,
    @Nullable String name)
    implements X509TrustManager {
  /** Kinds of subjectAltName (RFC 5280 §4.2.1.6). */
  private static final int DNS_NAME = 2;

  private static final int IP_ADDRESS = 7;

  static List<X509Certificate> certificates(InputStream pem) throws CertificateException {
    return CertificateFactory.getInstance("X.509").generateCertificates(pem).stream()
        .map(X509Certificate.class::cast)
        .toList();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    if (!isPinned(chain[0])) {
      pkix().checkClientTrusted(chain, authType);
      checkIdentity(chain[0]);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    if (!isPinned(chain[0])) {
      pkix().checkServerTrusted(chain, authType);
      checkIdentity(chain[0]);
    }
  }

  /** A peer that is told of authorities holds back a certificate from any other. */
  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return fingerprints.isEmpty()
        ? authorities.toArray(X509Certificate[]::new)
        : new X509Certificate[0];
  }

  private boolean isPinned(X509Certificate certificate) throws CertificateException {
    String fingerprint = Hashing.sha256().hashBytes(certificate.getEncoded()).toString();
    if (authorities.isEmpty() && !fingerprints.contains(fingerprint)) {
      throw new CertificateException("the peer's certificate has the fingerprint " + fingerprint);
    }
    return fingerprints.contains(fingerprint);
  }

  private X509TrustManager pkix() throws CertificateException {
    try {
      KeyStore anchors = KeyStore.getInstance(KeyStore.getDefaultType());
      anchors.load(null, null);
      for (X509Certificate authority : authorities) {
        anchors.setCertificateEntry("authority-" + anchors.size(), authority);
      }
      TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
      factory.init(anchors);
      return (X509TrustManager) factory.getTrustManagers()[0];
    } catch (GeneralSecurityException | IOException e) {
      throw new CertificateException(e);
    }
  }

  private void checkIdentity(X509Certificate certificate) throws CertificateException {
    if (identities(certificate).stream().noneMatch(this::isExpected)) {
      throw new CertificateException(
          "the peer's certificate is not for " + (name == null ? peer : name));
    }
  }

  private boolean isExpected(String identity) {
    return name != null
        ? name.equalsIgnoreCase(identity)
        : InetAddresses.isInetAddress(identity)
            && InetAddresses.forString(identity).equals(peer.toInetAddress());
  }

  /** The common name counts only where there is no alternative name of the kind expected. */
  private List<String> identities(X509Certificate certificate) throws CertificateException {
    Integer kind = name == null ? IP_ADDRESS : DNS_NAME;
    List<String> alternatives =
        Objects.<Collection<List<?>>>requireNonNullElse(
                certificate.getSubjectAlternativeNames(), List.of())
            .stream()
            .filter(entry -> kind.equals(entry.get(0)))
            .map(entry -> String.valueOf(entry.get(1)))
            .toList();
    try {
      return !alternatives.isEmpty()
          ? alternatives
          : new LdapName(certificate.getSubjectX500Principal().getName())
              .getRdns().stream()
                  .filter(part -> part.getType().equalsIgnoreCase("CN"))
                  .map(part -> String.valueOf(part.getValue()))
                  .toList();
    } catch (InvalidNameException e) {
      throw new CertificateException(e);
    }
  }
}
