package io.catsteer.app.input.config;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.Values;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.forwarder.ForwarderSettings;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code forwarder} block.
 *
 * @param reportTo the controllers that get its rates
 */
public record ForwarderBlock(
    ForwarderSettings settings, List<Recipient> reportTo, Duration reportInterval) {
  /**
   * A controller's API.
   *
   * @param ca the certificates to trust, in PEM
   */
  public record Recipient(URI url, @Nullable String token, @Nullable String ca) {
    /** Leaves the token out. */
    @Override
    public String toString() {
      return url.toString();
    }
  }

  static ForwarderBlock read(Block block, Block root, Path file) {
    if (!root.has("bgp")) {
      block.reject("needs the bgp block, since its policies come by BGP");
    }
    List<Prefix> prefixes = block.values("prefixes", text -> Prefix.parse(text.strip()));
    if (prefixes.isEmpty() && block.isSound()) {
      block.reject("prefixes", "list the destinations that the forwarder may steer");
    }
    ForwarderSettings usual = ForwarderSettings.DEFAULT;
    ForwarderSettings settings =
        new ForwarderSettings(
            prefixes,
            block.orElse("pin", Values.keyword(ForwarderSettings.Pin.class), usual.pin()),
            block.orElse("idle-timeout", Values.time("1s", "24h"), usual.idleTimeout()),
            block.orElse("max-pins", Values.integer(1, 1 << 24), usual.maxPins()),
            block.orElse(
                "mark-mask",
                Values.whole(1, Values.MAX_U32).andThen(ForwarderSettings::checkMask),
                usual.markMask()),
            block.orElse("first-table", Values.integer(256, 1 << 30), usual.firstTable()),
            block.orElse("rule-priority", Values.integer(1, 32_765), usual.rulePriority()),
            block.orElse("restart-wait", Values.time("0s", "1h"), usual.restartWait()),
            block.orElse("check-interval", Values.time("100ms", "1h"), usual.checkInterval()),
            block.orElse("dry-run", Values::bool, usual.dryRun()));
    return new ForwarderBlock(
        settings,
        block.blocks("report-to", entry -> recipient(entry, file)),
        block.orElse("report-interval", Values.time("100ms", "1min"), Duration.ofSeconds(10)));
  }

  private static @Nullable Recipient recipient(Block block, Path file) {
    URI url = block.required("url", ForwarderBlock::base);
    String token = block.optional("token", ScrapeReader::token);
    String ca = block.optional("ca", name -> ScrapeReader.certificates(file.resolveSibling(name)));
    return url == null ? null : new Recipient(url, token, ca);
  }

  private static URI base(String text) {
    URI url = ScrapeReader.parseUrl(text.strip().replaceFirst("/+$", ""));
    checkArgument(
        url.getQuery() == null && url.getFragment() == null && !url.getPath().contains("/v1"),
        "expected the API's address alone, such as \"http://127.0.0.1:8179\"");
    return url;
  }
}
