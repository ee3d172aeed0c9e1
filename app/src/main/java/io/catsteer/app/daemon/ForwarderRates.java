package io.catsteer.app.daemon;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Printable;
import io.catsteer.app.input.config.ForwarderBlock;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.forwarder.ForwarderCounters;
import io.catsteer.forwarder.InstanceTraffic;
import io.catsteer.srpolicy.model.IpAddress;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.PemTrustOptions;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells controllers how many packets a second the forwarder sends into each service. */
final class ForwarderRates {
  private static final Logger LOG = LoggerFactory.getLogger(ForwarderRates.class);

  private record Instance(PolicyKey policy, @Nullable String csciId) {}

  private final Vertx vertx;
  private final IpAddress routerId;
  private final ForwarderCounters counters;
  private final long interval;
  private final Map<ForwarderBlock.Recipient, HttpClient> clients = new LinkedHashMap<>();
  private final Set<ForwarderBlock.Recipient> failing = ConcurrentHashMap.newKeySet();
  private Map<Instance, Long> lastPackets = Map.of();
  private long lastTime;
  private volatile boolean closed;

  ForwarderRates(
      Vertx vertx, ForwarderBlock block, IpAddress routerId, ForwarderCounters counters) {
    this.vertx = vertx;
    this.routerId = routerId;
    this.counters = counters;
    interval = block.reportInterval().toMillis();
    for (ForwarderBlock.Recipient recipient : block.reportTo()) {
      HttpClientOptions options = new HttpClientOptions();
      if (recipient.ca() != null) {
        options.setTrustOptions(new PemTrustOptions().addCertValue(Buffer.buffer(recipient.ca())));
      }
      clients.put(recipient, vertx.createHttpClient(options));
    }
    vertx.setTimer(interval, id -> report());
  }

  /** Once this returns, no more work goes to Vert.x, which would refuse it while closing. */
  synchronized void close() {
    closed = true;
  }

  private synchronized void report() {
    if (!closed) {
      vertx.executeBlocking(this::measure).onComplete(this::measured);
    }
  }

  private synchronized void measured(AsyncResult<ArrayNode> rates) {
    if (closed) {
      return;
    }
    vertx.setTimer(interval, id -> report());
    if (rates.failed()) {
      LOG.debug("no rates to send", rates.cause());
    } else if (!rates.result().isEmpty()) {
      clients.forEach((recipient, client) -> send(recipient, client, rates.result().toString()));
    }
  }

  /** A counter may come from a former run, so its first reading is only a start. */
  private ArrayNode measure() {
    List<InstanceTraffic> instances = counters.instances(false);
    long now = System.nanoTime();
    Map<Instance, Long> packets = new HashMap<>();
    Map<String, Long> sent = new TreeMap<>();
    for (InstanceTraffic traffic : instances) {
      Instance instance = new Instance(traffic.policy(), traffic.csciId());
      packets.put(instance, traffic.packets());
      Long before = lastPackets.get(instance);
      if (before != null && traffic.service() != null) {
        sent.merge(
            traffic.service(),
            traffic.packets() - (before <= traffic.packets() ? before : 0),
            Long::sum);
      }
    }
    double seconds = (now - lastTime) / 1e9;
    lastPackets = packets;
    lastTime = now;
    ArrayNode rates = Json.object().arrayNode();
    sent.forEach(
        (service, count) ->
            rates
                .addObject()
                .put("service", service)
                .put("headend", routerId.toString())
                .put("rate", count / seconds));
    return rates;
  }

  private void send(ForwarderBlock.Recipient to, HttpClient client, String body) {
    RequestOptions options =
        new RequestOptions()
            .setMethod(HttpMethod.POST)
            .setAbsoluteURI(to.url() + "/v1/traffic?skip-unknown")
            .setTimeout(Math.max(interval, 5_000))
            .putHeader("Content-Type", "application/json");
    if (to.token() != null) {
      options.putHeader("Authorization", "Bearer " + to.token());
    }
    client
        .request(options)
        .compose(request -> request.send(body))
        .compose(
            reply ->
                reply.statusCode() == 200
                    ? Future.succeededFuture()
                    : Future.failedFuture("HTTP status " + reply.statusCode()))
        .onComplete(
            result -> {
              if (result.succeeded() && failing.remove(to)) {
                LOG.info("sending rates to {} works again", to);
              } else if (result.failed() && !closed && failing.add(to)) {
                LOG.warn(
                    "cannot send rates to {}: {}",
                    to,
                    Printable.of(String.valueOf(result.cause().getMessage())));
              }
            });
  }
}
