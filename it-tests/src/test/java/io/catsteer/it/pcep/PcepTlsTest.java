package io.catsteer.it.pcep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.testing.SelfSigned;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys and options of PCEP over TLS, with one certificate for both ends. */
class PcepTlsTest {
  private static final String TLS =
      "tls { certificate = CERTIFICATE.pem, key = key.pem, ca = CERTIFICATE.pem }, pccs =";
  private static final String ASK = "pcep request --cs-id 203.0.113.1";

  @TempDir static Path folder;

  @BeforeAll
  static void issue() throws Exception {
    SelfSigned.issue(folder, "keys.p12");
    String key = Files.readString(folder.resolve("PRIVATE KEY.pem"));
    Files.writeString(
        folder.resolve("key.pem"),
        "\ufeff" + key.replace("\r", "").replace("\n", "\r\n"),
        StandardCharsets.UTF_16LE);
  }

  @Test
  void everyPccMustUseItUnlessItsOwnBlockSaysNot() throws IOException {
    String options =
        " --tls-certificate %1$s/CERTIFICATE.pem --tls-key %1$s/key.pem --tls-ca %1$s/CERTIFICATE.pem"
            .formatted(folder);
    try (PceFixture lab = new PceFixture(folder, "pcep-cats.conf", "pccs =", TLS)) {
      assertThat(lab.run(ASK + options).out()).contains("16002 24101");
      assertThat(lab.run(ASK).err()).contains("this end has no TLS");
      lab.edit("node = ingress", "node = ingress, tls = false");
      assertThat(lab.run(ASK).out()).contains("16002 24101");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pccs = | dialect = frr, tls = true | needs the block pcep.tls",
        TLS + " | tls-fingerprints = [abc] | 64 hex digits",
        TLS + " | tls = false, tls-name = r1 | would check nothing",
        "tls { certificate = CERTIFICATE.pem, key = key.pem }, pccs = | dialect = frr | an authority or a fingerprint",
        "tls { certificate = key.pem, key = key.pem }, pccs = | dialect = frr | is not X.509",
        "tls { certificate = CERTIFICATE.pem, key = none.pem }, pccs = | dialect = frr | cannot read"
      })
  void aMistakeIsNamed(String pcep, String pcc, String words) {
    assertThatThrownBy(
            () -> new PceFixture(folder, "pcep-cats.conf", "pccs =", pcep, "dialect = frr", pcc))
        .hasMessageContaining(words);
  }
}
