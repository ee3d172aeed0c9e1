package io.catsteer.app.cli.client;

import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.config.ApiSettings;
import io.catsteer.transport.Transport;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the daemon is. An option beats the file, and the file beats the environment. */
final class ApiOptions {
  private static final String USUAL = "http://127.0.0.1:" + ApiSettings.DEFAULT_PORT;

  @Option(
      names = "--api",
      paramLabel = "URL",
      description = "The daemon's API (default: CATSTEER_API, else " + USUAL + ").")
  private @Nullable String url;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description = "The API's token (default: CATSTEER_TOKEN).")
  private @Nullable String token;

  @Option(
      names = "--ca-cert",
      paramLabel = "FILE",
      description = "A PEM certificate to trust for https.")
  private @Nullable Path certificate;

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description =
          "The daemon's configuration, from which to take the API's address, token and certificate.")
  private @Nullable Path configFile;

  ApiClient connect() {
    String base = System.getenv().getOrDefault("CATSTEER_API", USUAL);
    String secret = System.getenv("CATSTEER_TOKEN");
    Path trusted = null;
    if (configFile != null) {
      ApiSettings api = ApiSettings.load(configFile);
      base =
          (api.tls() == null ? "http://" : "https://") + Transport.format(reachable(api.listen()));
      secret = api.tokens().isEmpty() ? null : api.tokens().get(0);
      trusted = api.tls() == null ? null : api.tls().certificate();
    }
    secret = token != null ? token : secret;
    if (secret != null && !secret.matches("[!-~]*")) {
      throw new BadInputException("--token: a token is printable ASCII with no spaces");
    }
    return new ApiClient(
        parse(url != null ? url : base), secret, certificate != null ? certificate : trusted);
  }

  private static InetSocketAddress reachable(InetSocketAddress listen) {
    return listen.getAddress().isAnyLocalAddress()
        ? new InetSocketAddress(InetAddress.getLoopbackAddress(), listen.getPort())
        : listen;
  }

  private static URI parse(String text) {
    try {
      URI uri =
          URI.create((text.contains("://") ? text : "http://" + text).replaceFirst("/+$", ""));
      if (uri.getHost() == null || uri.getPort() > 0xFFFF || !uri.getScheme().matches("https?")) {
        throw new IllegalArgumentException(text);
      }
      return uri;
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--api " + text + ": expected a URL such as " + USUAL);
    }
  }
}
