package io.catsteer.pce;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.LspIdentifiers;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A router that, while it is erratic, answers late or never, refuses, and moves an LSP by making
 * before it breaks or the other way round. Its reports repeat nothing that they need not.
 */
final class ModelPcc {
  /** A path of an LSP, with the rate that the PCE allowed on it. */
  record Way(List<Sid> sids, long rate) {}

  /** An LSP. A flow has a rate that it wants. */
  static final class Tunnel {
    final Map<Integer, Way> ways = new TreeMap<>();
    int plspId;
    String name = "";
    IpAddress endpoint = SixRouters.ANYCAST;
    boolean delegated = true;
    boolean resized;
    long wanted;
    int lastLspId;

    List<Sid> sids() {
      return Iterables.getLast(ways.values(), new Way(List.of(), 0)).sids();
    }
  }

  final int router;
  final Map<Integer, Tunnel> tunnels = new TreeMap<>();
  boolean erratic = true;
  int received;
  private final PceBench bench;
  private final Random random;
  private final Map<Long, Consumer<Message>> requests = new HashMap<>();
  private TestSession session;
  private long busyUntil;
  private int lastPlspId;

  ModelPcc(PceBench bench, int router, Random random) {
    this.bench = bench;
    this.router = router;
    this.random = random;
    connect();
  }

  boolean isConnected() {
    return session.isUp();
  }

  void connect() {
    requests.clear();
    busyUntil = 0;
    tunnels.values().removeIf(tunnel -> tunnel.ways.isEmpty());
    Message[] all =
        tunnels.values().stream()
            .flatMap(
                tunnel ->
                    tunnel.ways.keySet().stream().map(id -> report(tunnel, id, 0, Lsp.SYNC, true)))
            .toArray(Message[]::new);
    TestSession opened = bench.connect(router, all);
    session = opened;
    opened.listener = message -> receive(opened, message);
  }

  void disconnect(boolean reboot) {
    session.close("the test cut it");
    if (reboot) {
      tunnels.clear();
    }
  }

  private void receive(TestSession from, Message message) {
    received++;
    assertThat(message.type()).as("%s", message).isNotEqualTo(MessageType.ERROR);
    if (message.type() == MessageType.REPLY) {
      later(
          from,
          random.nextInt(3000),
          () -> requests.remove(message.get(Rp.class).requestId()).accept(message));
    } else {
      long delay = erratic && random.nextInt(8) == 0 ? random.nextInt(45_000) : 5;
      long at = Math.max(busyUntil, bench.now() + delay);
      busyUntil = at + 100;
      later(from, at - bench.now(), () -> carryOut(message));
    }
  }

  private void later(TestSession from, long millis, Runnable task) {
    bench.after(millis, () -> Stream.of(task).filter(unused -> from.isUp()).forEach(Runnable::run));
  }

  private void carryOut(Message order) {
    Srp srp = order.get(Srp.class);
    Lsp lsp = order.get(Lsp.class);
    Tunnel tunnel = tunnels.get(lsp.plspId());
    int mood = erratic ? random.nextInt(8) : -1;
    if (mood == 0) {
      return;
    }
    if (mood == 1) {
      refuse(srp, new ErrorCode(24, 2));
    } else if (lsp.plspId() == 0) {
      create(order);
    } else if (tunnel == null) {
      refuse(srp, ErrorCode.UNKNOWN_PLSP_ID);
    } else if (srp.remove()) {
      remove(tunnel, srp.id());
    } else if (!tunnel.delegated) {
      refuse(srp, ErrorCode.NOT_DELEGATED);
    } else {
      move(tunnel, way(order), srp.id(), mood == 2);
    }
  }

  private void refuse(Srp srp, ErrorCode error) {
    session.tell(Message.of(MessageType.ERROR, srp, new ErrorObject(error, List.of())));
  }

  private static Way way(Message message) {
    return new Way(
        TestSession.sids(message),
        message.first(Bandwidth.class).map(LimitsReader::bits).orElse(0L));
  }

  private void create(Message order) {
    String name = order.get(Lsp.class).tlv(SymbolicName.class).orElseThrow().name();
    if (tunnels.values().stream().anyMatch(tunnel -> tunnel.name.equals(name))) {
      refuse(order.get(Srp.class), new ErrorCode(23, 1));
    } else {
      Tunnel tunnel = new Tunnel();
      tunnel.name = name;
      add(tunnel, way(order), order.get(Srp.class).id());
    }
  }

  private void add(Tunnel tunnel, Way way, long srpId) {
    tunnel.plspId = ++lastPlspId;
    tunnel.name = tunnel.name.isEmpty() ? "r" + router + "-" + tunnel.plspId : tunnel.name;
    tunnels.put(tunnel.plspId, tunnel);
    tunnel.ways.put(++tunnel.lastLspId, way);
    session.tell(report(tunnel, tunnel.lastLspId, srpId, 0, true));
  }

  private void move(Tunnel tunnel, Way way, long srpId, boolean breakFirst) {
    List<Integer> old = List.copyOf(tunnel.ways.keySet());
    if (breakFirst) {
      old.forEach(id -> drop(tunnel, id, 0));
    }
    tunnel.ways.put(++tunnel.lastLspId, way);
    session.tell(report(tunnel, tunnel.lastLspId, srpId, 0, false));
    bench.after(random.nextInt(90), () -> old.forEach(id -> drop(tunnel, id, 0)));
  }

  private void drop(Tunnel tunnel, int lspId, long srpId) {
    if (tunnel.ways.containsKey(lspId) && tunnels.containsValue(tunnel)) {
      session.tell(report(tunnel, lspId, srpId, Lsp.REMOVE, false));
      tunnel.ways.remove(lspId);
    }
  }

  void remove(Tunnel tunnel, long srpId) {
    List.copyOf(tunnel.ways.keySet()).forEach(id -> drop(tunnel, id, srpId));
    tunnels.remove(tunnel.plspId);
  }

  /** Delegates an LSP to the service, with no path yet. */
  void delegateToService() {
    add(new Tunnel(), new Way(List.of(), 0), 0);
  }

  /** Asks for a flow, which it sets up if it is given a path. */
  void askForFlow(IpAddress endpoint, long rate, boolean delegated) {
    Tunnel tunnel = new Tunnel();
    tunnel.endpoint = endpoint;
    tunnel.wanted = rate;
    tunnel.delegated = delegated;
    ask(tunnel, rate, way -> add(tunnel, way, 0));
  }

  /** A delegated flow says what it wants in a report, and any other asks. */
  void resize(Tunnel tunnel, long rate) {
    if (tunnel.delegated) {
      tunnel.wanted = rate;
      tunnel.resized = true;
      Message report = report(tunnel, tunnel.lastLspId, 0, 0, false);
      session.tell(
          TestSession.report(0, report.get(Lsp.class), tunnel.sids(), model(tunnel.plspId, rate)));
    } else if (requests.isEmpty()) {
      ask(
          tunnel,
          rate,
          way -> {
            if (tunnels.containsValue(tunnel)) {
              tunnel.wanted = rate;
              move(tunnel, way, 0, false);
            }
          });
    }
  }

  private void ask(Tunnel tunnel, long rate, Consumer<Way> given) {
    List<PcepObject> request =
        session.request(
            0,
            BliType.PRIORITY,
            tunnel.endpoint,
            new Lsp(tunnel.plspId, 0, List.of()),
            model(random.nextInt(0x10000), rate));
    requests.put(
        ((Rp) request.get(0)).requestId(),
        reply -> reply.first(Ero.class).ifPresent(ero -> given.accept(way(reply))));
    session.tell(Message.of(MessageType.REQUEST, request));
  }

  static TrafficModel model(int id, long rate) {
    return new TrafficModel(id, 1, 1, 64, 64, 1_000_000, rate / 8, 0, 0, List.of());
  }

  /**
   * A new flow says its bandwidth, which tells it from others on its path. One that was resized by
   * a report has its model.
   */
  private Message report(Tunnel tunnel, int lspId, long srpId, int flags, boolean first) {
    IpAddress self = SixRouters.id(router);
    List<Tlv> tlvs =
        new ArrayList<>(
            List.of(new LspIdentifiers(self, lspId, tunnel.plspId, self, tunnel.endpoint)));
    Way way = tunnel.ways.get(lspId);
    List<PcepObject> attributes = new ArrayList<>();
    if (first) {
      tlvs.add(new SymbolicName(tunnel.name));
    }
    if (first && tunnel.resized) {
      attributes.add(model(tunnel.plspId, tunnel.wanted));
    } else if (first && (flags & Lsp.SYNC) == 0 && way.rate() > 0) {
      attributes.add(new Bandwidth(false, (float) way.rate() / 8));
    }
    Lsp lsp = new Lsp(tunnel.plspId, flags | (tunnel.delegated ? Lsp.DELEGATE : 0), tlvs);
    return TestSession.report(srpId, lsp, way.sids(), attributes.toArray(PcepObject[]::new));
  }
}
