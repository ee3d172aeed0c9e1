package io.catsteer.app.view.api;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Cli;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.testing.SelfSigned;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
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
  void aReadTokenChangesNothingAndALimitedOneReportsOnlyOnItsOwn() {
    try (Running daemon =
        start(
"""
api {
  token = { name = operator, token = everything }
  read-token = look
  report-token = [{ token = site, instances = ["web/near"] }]
}
""")) {
      assertThat(daemon.call("GET", "/metrics", "", "Authorization", "Bearer look").status())
          .isEqualTo(200);
      assertThat(daemon.cli("what-if", "--node-down", "b", "--token", "look").exit()).isZero();
      assertThat(daemon.cli("drain", "web", "near", "--token", "look").err())
          .contains("reading only");
      assertThat(daemon.cli("export", "--token", "look").err()).contains("reading only");
      assertThat(daemon.cli("report", "web", "near", "--load", 1, "--token", "look").exit())
          .isOne();

      assertThat(daemon.cli("report", "web", "near", "--load", 1, "--token", "site").exit())
          .isZero();
      assertThat(daemon.cli("report", "web", "far", "--load", 1, "--token", "site").err())
          .contains("may not report on web/far");
      String both =
          "[{'service':'web','instance':'near','load':0},{'service':'web','instance':'far','load':0}]"
              .replace('\'', '"');
      assertThat(daemon.call("POST", "/v1/metrics", both, "Authorization", "Bearer site").status())
          .isEqualTo(403);

      daemon.cli("drain", "web", "near", "--token", "everything");
      assertThat(daemon.cli("show", "audit", "--token", "look").out())
          .containsPattern("operator at 127.0.0.1 +drained web/near");
    }
  }

  @Test
  void tlsServesOnlyThoseWhoTrustItsCertificateAndAReloadRenewsIt() throws Exception {
    Path certificate = folder.resolve("CERTIFICATE.pem");
    Path key = folder.resolve("PRIVATE KEY.pem");
    SelfSigned.issue(folder, "first.p12");
    Path first = Files.copy(certificate, folder.resolve("first.pem"));
    byte[] firstKey = Files.readAllBytes(key);
    try (Running daemon =
        start("api.tls { certificate = \"%s\", key = \"%s\" }".formatted(certificate, key))) {
      String url = daemon.url().replace("http", "https");
      assertThat(Cli.run("show", "services", "--api", url, "--ca-cert", first).out())
          .contains("near");
      assertThat(Cli.run("show", "services", "--api", url).exit()).isOne();
      assertThat(daemon.cli("show", "services").exit()).isOne();

      SelfSigned.issue(folder, "second.p12");
      byte[] secondKey = Files.readAllBytes(key);
      Files.write(key, firstKey);
      assertThat(Cli.run("reload", "--api", url, "--ca-cert", first).err())
          .contains("does not belong");

      Files.write(key, secondKey);
      assertThat(Cli.run("reload", "--api", url, "--ca-cert", first).exit()).isZero();
      assertThat(Cli.run("show", "peers", "--api", url, "--ca-cert", certificate).exit()).isZero();
      assertThat(Cli.run("show", "peers", "--api", url, "--ca-cert", first).exit()).isOne();
    }
  }
}
