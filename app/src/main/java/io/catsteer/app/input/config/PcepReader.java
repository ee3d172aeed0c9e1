package io.catsteer.app.input.config;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.Unique;
import io.catsteer.app.input.Values;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Pcc;
import io.catsteer.control.linkstate.AffinityMap;
import io.catsteer.pce.PceSettings;
import io.catsteer.pce.PceSettings.Client;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.PcepServer;
import io.catsteer.pcep.SessionConfig;
import io.catsteer.pcep.Tls;
import io.catsteer.pcep.message.CodePoints;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.Password;
import io.catsteer.transport.Protection;
import io.catsteer.transport.TransportException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the {@code pcep} block, and the {@code pcc} blocks of headends. */
final class PcepReader {
  private static final Function<String, Duration> TIMER = Values.time("0s", "255s");
  private static final Function<String, Duration> LIFETIME = Values.time("0s", "1d");

  private final KnownNodes nodes;
  private final Path file;
  private final Map<IpAddress, PcepTls.Wish> wishes = new HashMap<>();
  private final Unique addresses = new Unique();

  PcepReader(KnownNodes nodes, Path file) {
    this.file = file;
    this.nodes = nodes;
  }

  @Nullable PceSettings read(
      Block block, Headends headends, int controllerId, long as, AffinityMap affinities) {
    InetSocketAddress listen = block.required("listen", Values.socket(PcepServer.DEFAULT_PORT));
    Duration keepalive = block.orElse("keepalive", TIMER, SessionConfig.KEEPALIVE);
    Duration deadTimer =
        block.orElse(
            "dead-timer", TIMER, Duration.ofSeconds(Math.min(255, 4 * keepalive.toSeconds())));
    CodePoints codes = block.blockOrElse("code-points", PcepCodePoints::read, CodePoints.DEFAULT);
    Duration reservationTime = block.orElse("reservation-time", LIFETIME, Duration.ofSeconds(30));
    Duration stateTimeout = block.orElse("state-timeout", LIFETIME, Duration.ofMinutes(2));
    List<Client> clients =
        block.each("pccs", entry -> entry.isBlock() ? entry.asBlock(this::client) : bare(entry));
    for (HeadendSettings headend : headends.listed()) {
      if (headend.pcc() != null) {
        clients.add(
            new Client(
                headend.pcc(), headend.node(), headend.cats() != HeadendSettings.Cats.OFF, null));
      }
    }
    PcepTls tls = block.block("tls", files -> PcepTls.read(files, file));
    clients.replaceAll(
        client -> new Client(client.pcc(), client.node(), client.cats(), tls(client, tls, block)));
    SessionConfig session =
        block.build(
            () ->
                new SessionConfig(
                    Capabilities.all(),
                    Protection.NONE,
                    codes,
                    keepalive,
                    deadTimer,
                    SessionConfig.OPEN_WAIT));
    return listen == null || session == null
        ? null
        : new PceSettings(
            listen, clients, session, reservationTime, stateTimeout, controllerId, as, affinities);
  }

  /** With {@code pcep.tls}, a PCC must use TLS unless its own block turns that off. */
  private @Nullable Tls tls(Client client, @Nullable PcepTls ours, Block pcep) {
    return wishes
        .getOrDefault(client.pcc().address(), new PcepTls.Wish(pcep, null, null, List.of()))
        .with(ours, pcep.has("tls"));
  }

  private @Nullable Client bare(Setting entry) {
    IpAddress address = entry.as(PcepReader::address);
    entry.claim(addresses, address);
    return address == null ? null : new Client(Pcc.of(address), null, true, null);
  }

  private @Nullable Client client(Block block) {
    Pcc pcc = pcc(block);
    String node = block.optional("node", nodes::name);
    boolean cats = block.orElse("cats", Values::bool, true);
    return pcc == null ? null : new Client(pcc, node, cats, null);
  }

  @Nullable Pcc pcc(Block block) {
    IpAddress address = block.required("address", PcepReader::address);
    block.at("address").claim(addresses, address);
    Pcc.Dialect dialect =
        block.orElse("dialect", Values.keyword(Pcc.Dialect.class), Pcc.Dialect.STANDARD);
    Protection protection =
        new Protection(
            block.optional("password", Password::of),
            block.orElse("ttl-security", BgpReader::hops, 0));
    try {
      protection.checkSupported();
    } catch (TransportException e) {
      block.reject(String.valueOf(e.getMessage()));
    }
    PcepTls.Wish wish = PcepTls.Wish.read(block);
    if (address == null) {
      return null;
    }
    wishes.put(address, wish);
    return new Pcc(address, dialect, protection);
  }

  private static IpAddress address(String text) {
    IpAddress address = Values.address(text);
    checkArgument(!address.isUnspecified(), "expected the PCC's own address; there is no wildcard");
    return address;
  }
}
