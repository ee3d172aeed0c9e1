package io.catsteer.app.view.api;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Cli;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuardTest {
  private static final String REPORT = "/v1/services/web/instances/near/metrics";

  @TempDir Path folder;

  private Running start(String api) {
    return new Running(folder.resolve("c"), Sample.NETWORK + Sample.SERVICE + api);
  }

  @Test
  void withoutATokenAForeignOriginOrHostIsRefused() throws IOException {
    try (Running daemon = start("")) {
      assertThat(daemon.call("POST", "/v1/reload", "", "Origin", "http://example.org").error())
          .startsWith("403 Origin");
      assertThat(daemon.call("POST", "/v1/reload", "", "Origin", "null").status()).isEqualTo(403);
      assertThat(daemon.call("POST", "/v1/reload", "", "Origin", daemon.url()).status())
          .isEqualTo(200);
      assertThat(withHost(daemon, "127.0.0.1.example.org"))
          .startsWith("HTTP/1.1 403")
          .contains("Host");
      assertThat(withHost(daemon, "localhost:1")).startsWith("HTTP/1.1 200");
    }
  }

  private static String withHost(Running daemon, String host) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), daemon.daemon.apiAddress().getPort())) {
      socket
          .getOutputStream()
          .write(
              ("GET /v1/peers HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                  .getBytes(US_ASCII));
      return new String(socket.getInputStream().readAllBytes(), US_ASCII);
    }
  }

  @Test
  void aReportTokenAllowsReportsAndNothingElse() {
    try (Running daemon = start("api { token = everything, report-token = [site-1] }")) {
      assertThat(daemon.call("GET", "/v1/services", "").status()).isEqualTo(401);
      assertThat(daemon.call("GET", "/metrics", "", "Authorization", "Bearer everythin").status())
          .isEqualTo(401);
      assertThat(daemon.call("PUT", REPORT, "{\"load\":1}").status()).isEqualTo(401);
      assertThat(
              daemon.call("PUT", REPORT, "{\"load\":1}", "Authorization", "Bearer site-1").status())
          .isEqualTo(200);
      assertThat(daemon.cli("drain", "web", "near", "--token", "site-1").err())
          .contains("reports only");
      assertThat(daemon.cli("drain", "web", "near", "--token", "everything").exit()).isZero();
      assertThat(daemon.cli("show", "peers").err()).contains("CATSTEER_TOKEN");
      assertThat(daemon.call("GET", "/healthz", "").status()).isEqualTo(200);
    }
  }

  @Test
  void tlsServesOnlyThoseWhoTrustItsCertificate() throws Exception {
    Path keys = folder.resolve("keys.p12");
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
    Path certificate = pem("CERTIFICATE", store.getCertificate("a").getEncoded());
    Path key = pem("PRIVATE KEY", store.getKey("a", "secret".toCharArray()).getEncoded());
    try (Running daemon =
        start("api.tls { certificate = \"%s\", key = \"%s\" }".formatted(certificate, key))) {
      String url = daemon.url().replace("http", "https");
      assertThat(Cli.run("show", "services", "--api", url, "--ca-cert", certificate).out())
          .contains("near");
      assertThat(Cli.run("show", "services", "--api", url).exit()).isOne();
      assertThat(daemon.cli("show", "services").exit()).isOne();
    }
  }

  private Path pem(String kind, byte[] der) {
    String text =
        "-----BEGIN %s-----\n%s\n-----END %s-----\n"
            .formatted(kind, Base64.getMimeEncoder().encodeToString(der), kind);
    return Sample.write(folder.resolve(kind + ".pem"), text);
  }
}
