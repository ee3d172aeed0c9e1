package io.catsteer.app.input.config;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.Values;
import io.catsteer.app.input.config.Scrape.MetricType;
import io.catsteer.app.input.config.Scrape.Query;
import io.catsteer.control.ReportField;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Base64;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a {@code scrape} block. */
final class ScrapeReader {
  private final Path configFile;

  ScrapeReader(Path configFile) {
    this.configFile = configFile;
  }

  /** One figure may stand in the block itself, and each other in a block under its own name. */
  @Nullable Scrape report(Block block) {
    Map<ReportField, Query> figures = new EnumMap<>(ReportField.class);
    for (ReportField field : ReportField.values()) {
      Query query = block.block(field.key(), ScrapeReader::query);
      if (query != null) {
        figures.put(field, query);
      }
    }
    if (figures.isEmpty() || block.has("metric")) {
      ReportField field = block.orElse("as", Values.keyword(ReportField.class), ReportField.LOAD);
      if (figures.put(field, query(block)) != null) {
        block.reject("metric", "there is a block for " + field.key() + " as well");
      }
    }
    return scrape(block, figures);
  }

  @Nullable Scrape traffic(Block block) {
    return scrape(block, Map.of(ReportField.RATE, query(block)));
  }

  private @Nullable Scrape scrape(Block block, Map<ReportField, Query> figures) {
    URI url = block.required("url", ScrapeReader::parseUrl);
    String token = block.optional("token", ScrapeReader::token);
    String ca = block.optional("ca", name -> certificates(configFile.resolveSibling(name)));
    if (ca != null && url != null && !url.getScheme().equals("https")) {
      block.reject("ca", "needs an https URL");
    }
    Duration interval =
        block.orElse("interval", Values.time("100ms", "1h"), Duration.ofSeconds(10));
    Duration timeout = block.orElse("timeout", Values.time("10ms", "1min"), Duration.ofSeconds(2));
    int maxOctets = block.orElse("max-bytes", Values.integer(1, 1 << 28), 4 << 20);
    return url == null ? null : new Scrape(url, token, ca, interval, timeout, maxOctets, figures);
  }

  private static Query query(Block block) {
    block.require("metric");
    if (block.has("metric") && block.at("metric").elements().isEmpty()) {
      block.reject("metric", "name at least one");
    }
    return new Query(
        block.values("metric", ScrapeReader::metricName),
        block.blockOrElse("labels", ScrapeReader::labels, Map.of()),
        block.optional("type", Values.keyword(MetricType.class)),
        block.optional("divide-by", Values.decimal(1e-9, 1e18)));
  }

  static URI parseUrl(String text) {
    try {
      URI url = new URI(text.strip());
      checkArgument(
          url.getHost() != null && String.valueOf(url.getScheme()).matches("https?"),
          "expected an http or https URL");
      checkArgument(url.getPort() <= 0xFFFF, "a port is at most 65535");
      checkArgument(url.getUserInfo() == null, "a URL cannot hold a user or a password");
      return url;
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(e.getReason() + " at index " + e.getIndex(), e);
    }
  }

  static String token(String text) {
    checkArgument(text.strip().matches("[!-~]+"), "a token is printable ASCII without spaces");
    return text.strip();
  }

  static String certificates(Path file) {
    checkArgument(Files.isRegularFile(file), "cannot read %s", file);
    try (InputStream in = Files.newInputStream(file)) {
      StringBuilder pem = new StringBuilder();
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        pem.append("-----BEGIN CERTIFICATE-----\n")
            .append(Base64.getMimeEncoder().encodeToString(each.getEncoded()))
            .append("\n-----END CERTIFICATE-----\n");
      }
      checkArgument(!pem.isEmpty(), "%s holds no certificate", file);
      return pem.toString();
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + file, e);
    } catch (CertificateException e) {
      throw new IllegalArgumentException(file + " is not a file of certificates", e);
    }
  }

  private static String metricName(String text) {
    checkArgument(
        text.matches("[a-zA-Z_:][a-zA-Z0-9_:]*"),
        "expected a metric's name; put labels in `labels`");
    return text;
  }

  private static Map<String, String> labels(Block block) {
    Map<String, String> labels = new HashMap<>();
    block
        .keys()
        .forEach(key -> block.ifPresent(key, text -> text, value -> labels.put(key, value)));
    return labels;
  }
}
