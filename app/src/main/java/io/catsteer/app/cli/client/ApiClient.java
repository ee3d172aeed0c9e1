package io.catsteer.app.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.net.PercentEscaper;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.FailureException;
import io.catsteer.app.input.JsonInput;
import io.catsteer.transport.TransportException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Calls the API, and turns its refusals into the command line's two kinds of failure. */
final class ApiClient {
  private static final int CONNECT_TIMEOUT_MS = 5_000;
  private static final int READ_TIMEOUT_MS = 120_000;
  private static final Set<Integer> BAD_INPUT = Set.of(400, 404, 409, 413);
  private static final PercentEscaper ESCAPER = new PercentEscaper("-_.~", false);

  private final URI base;
  private final @Nullable String token;
  private final @Nullable Path certificate;

  ApiClient(URI base, @Nullable String token, @Nullable Path certificate) {
    this.base = base;
    this.token = token;
    this.certificate = certificate;
  }

  /** Returns the path under {@code /v1} that has these parts, which may hold any character. */
  static String path(String... parts) {
    return Arrays.stream(parts).map(ESCAPER::escape).collect(Collectors.joining("/", "/v1/", ""));
  }

  JsonNode get(String path, Map<String, String> query) {
    return send("GET", withQuery(path, query), "");
  }

  static String withQuery(String path, Map<String, String> query) {
    String parameters =
        query.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + ESCAPER.escape(entry.getValue()))
            .collect(Collectors.joining("&"));
    return parameters.isEmpty() ? path : path + "?" + parameters;
  }

  JsonNode send(String method, String path, String body) {
    try {
      HttpURLConnection http = open(method, path);
      if (!body.isEmpty()) {
        http.setDoOutput(true);
        http.setRequestProperty("Content-Type", "application/json");
        try (OutputStream out = http.getOutputStream()) {
          out.write(body.getBytes(UTF_8));
        }
      }
      int status = http.getResponseCode();
      try (InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream()) {
        return result(status, in == null ? "" : new String(in.readAllBytes(), UTF_8));
      }
    } catch (ConnectException e) {
      throw new FailureException(
          "no daemon answers at "
              + base
              + "; start one with `catsteer run` and an api block, or name it with --api",
          e);
    } catch (IOException e) {
      throw new FailureException("cannot reach " + base + ": " + TransportException.describe(e), e);
    }
  }

  private HttpURLConnection open(String method, String path) throws IOException {
    HttpURLConnection http =
        (HttpURLConnection) URI.create(base + path).toURL().openConnection(Proxy.NO_PROXY);
    http.setRequestMethod(method);
    http.setInstanceFollowRedirects(false);
    http.setConnectTimeout(CONNECT_TIMEOUT_MS);
    http.setReadTimeout(READ_TIMEOUT_MS);
    if (token != null) {
      http.setRequestProperty("Authorization", "Bearer " + token);
    }
    if (certificate != null && http instanceof HttpsURLConnection https) {
      https.setSSLSocketFactory(trusting(certificate));
    }
    return http;
  }

  private JsonNode result(int status, String body) {
    JsonNode json;
    try {
      json = JsonInput.parse(body);
    } catch (BadInputException e) {
      json = null;
    }
    if (json == null || !json.isObject() || (status >= 300 && !json.has("error"))) {
      throw new FailureException(
          base + " does not answer as catsteer does (HTTP " + status + "); check --api");
    }
    String error = json.path("error").asText();
    if (BAD_INPUT.contains(status)) {
      throw new BadInputException(error.lines().toList());
    }
    if (status >= 300) {
      throw new FailureException(
          status == 401 ? error + "; set CATSTEER_TOKEN or give --token" : error);
    }
    return json;
  }

  private static SSLSocketFactory trusting(Path file) {
    try (InputStream pem = Files.newInputStream(file)) {
      KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
      trusted.load(null, null);
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
        trusted.setCertificateEntry(Integer.toString(trusted.size()), each);
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, trust.getTrustManagers(), null);
      return tls.getSocketFactory();
    } catch (IOException | GeneralSecurityException e) {
      throw new BadInputException(file + ": cannot read a PEM certificate from it");
    }
  }
}
