package io.catsteer.pcep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.hash.Hashing;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.testing.SelfSigned;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** PCEP over TLS (RFC 8253). Each certificate is for 127.0.0.1, and is its own authority. */
class TlsTest {
  private static final SessionConfig CLEAR = SessionConfig.of(Capabilities.all());
  private static final String START_TLS = "200d0004";
  private static final String OPEN = "01100008 201e7800";

  private record Identity(String certificate, String key) {
    static Identity issue(Path folder) throws Exception {
      SelfSigned.issue(folder, "keys.p12");
      return new Identity(
          Files.readString(folder.resolve("CERTIFICATE.pem")),
          Files.readString(folder.resolve("PRIVATE KEY.pem")));
    }

    SessionConfig trusting(Identity authority, String name) {
      return CLEAR.withTls(new Tls(certificate, key, authority.certificate, Set.of(), name));
    }

    SessionConfig pinning(Identity other) {
      byte[] der = Base64.getMimeDecoder().decode(other.certificate.replaceAll("-----.*-----", ""));
      return CLEAR.withTls(
          new Tls(
              certificate, key, null, Set.of(Hashing.sha256().hashBytes(der).toString()), null));
    }
  }

  private static Identity pce;
  private static Identity pcc;

  private final Inbox inbox = new Inbox();
  private PcepServer server;

  @BeforeAll
  static void issue(@TempDir Path first, @TempDir Path second) throws Exception {
    pce = Identity.issue(first);
    pcc = Identity.issue(second);
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  private PcepClient connect(SessionConfig config) {
    return PcepClient.connect(server.address(), null, config, Duration.ofSeconds(30));
  }

  private void assertRefused(SessionConfig config, String words) {
    assertThatThrownBy(() -> connect(config)).isInstanceOf(PcepException.class);
    await().untilAsserted(() -> assertThat(server.pccs().get(0).lastError()).contains(words));
    assertThat(server.pccs().get(0).sessions()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPeerIsKnownByItsAuthorityOrItsFingerprint(boolean pinned) throws Exception {
    server = inbox.listen(pinned ? pce.pinning(pcc) : pce.trusting(pcc, null));
    try (PcepClient client = connect(pinned ? pcc.pinning(pce) : pcc.trusting(pce, "test"))) {
      client.session().send(Message.of(MessageType.REPORT, new Lsp(0, 0, List.of())));
      assertThat(inbox.message().type()).isEqualTo(MessageType.REPORT);
    }
  }

  @Test
  void anotherCertificateIsRefused() {
    server = inbox.listen(pce.pinning(pce));
    assertRefused(pcc.pinning(pce), "has the fingerprint");
  }

  @Test
  void anotherAuthorityIsRefused() {
    server = inbox.listen(pce.trusting(pce, null));
    assertRefused(pcc.pinning(pce), "TLS");
  }

  @Test
  void anotherNameIsRefused() {
    server = inbox.listen(pce.trusting(pcc, "r1.example"));
    assertRefused(pcc.pinning(pce), "is not for r1.example");
  }

  @Test
  void aKeyMustBeThatOfItsCertificate() {
    assertThatThrownBy(() -> new Identity(pce.certificate(), pcc.key()).pinning(pcc))
        .hasMessage("the key is not that of the first certificate");
  }

  @Test
  void aPccChecksThePceToo() {
    server = inbox.listen(pce.pinning(pcc));
    assertThatThrownBy(() -> connect(pcc.pinning(pcc))).hasMessageContaining("has the fingerprint");
  }

  @ParameterizedTest
  @CsvSource({"1, " + OPEN + ", 1/1", "2, '', 25/2"})
  void thereIsNoFallingBackToTheClear(int type, String objects, String error) throws Exception {
    server = inbox.listen(pce.pinning(pcc));
    try (RawPeer peer = new RawPeer(server)) {
      assertThat(peer.read()).isEqualTo(START_TLS);
      peer.send(type, objects);
      assertThat(peer.error()).isEqualTo(error);
      assertThat(peer.ends()).isTrue();
    }
  }

  @Test
  void startTlsIsTooLateOnceTheSessionIsUp() throws Exception {
    server = inbox.listen(CLEAR);
    try (RawPeer peer = new RawPeer(server).open(OPEN)) {
      peer.send(13, "");
      assertThat(peer.error()).isEqualTo("25/1");
    }
  }
}
