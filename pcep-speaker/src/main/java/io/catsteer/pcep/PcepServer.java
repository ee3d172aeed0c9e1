package io.catsteer.pcep;

import static java.util.Objects.requireNonNull;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.Acceptor;
import io.catsteer.transport.Protection;
import io.catsteer.transport.Transport;
import io.catsteer.transport.TransportException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;

/** The end of a PCE: it listens, and holds one session with each PCC that it was told of. */
public final class PcepServer implements AutoCloseable {
  public static final int DEFAULT_PORT = 4189;

  private final Transport transport = new Transport("pcep");
  private final Map<IpAddress, PccSlot> slots = new TreeMap<>();
  private final Acceptor acceptor;

  private PcepServer(
      InetSocketAddress address,
      Map<IpAddress, SessionConfig> pccs,
      Executor executor,
      PcepListener listener) {
    pccs.forEach((pcc, config) -> slots.put(pcc, new PccSlot(pcc, config)));
    try {
      acceptor =
          transport.listen(
              address,
              protections(pccs),
              channel -> {
                IpAddress pcc =
                    IpAddress.of(((InetSocketAddress) channel.remoteAddress()).getAddress());
                requireNonNull(slots.get(pcc)).accept(channel, executor, listener);
              });
    } catch (TransportException e) {
      transport.close();
      throw e;
    }
  }

  /**
   * Starts to listen.
   *
   * @param pccs the only addresses that may connect
   * @param executor runs the listener's calls, and must keep their order
   * @throws TransportException if the address or a protection cannot be had
   */
  public static PcepServer start(
      InetSocketAddress address,
      Map<IpAddress, SessionConfig> pccs,
      Executor executor,
      PcepListener listener) {
    return new PcepServer(address, pccs, executor, listener);
  }

  /** Returns the address, with the port that the kernel chose if it was given as 0. */
  public InetSocketAddress address() {
    return acceptor.address();
  }

  /** Replaces the PCCs. Only the sessions of those that went or changed are closed. */
  public void reconfigure(Map<IpAddress, SessionConfig> pccs) {
    transport.run(
        () -> {
          acceptor.allow(protections(pccs));
          slots.forEach(
              (pcc, slot) -> {
                if (!pccs.containsKey(pcc)) {
                  slot.close("it is no longer configured");
                }
              });
          slots.keySet().retainAll(pccs.keySet());
          pccs.forEach(
              (pcc, config) ->
                  slots
                      .computeIfAbsent(pcc, unused -> new PccSlot(pcc, config))
                      .reconfigure(config));
        });
  }

  /** Closes a PCC's session, and returns whether it had one. */
  public boolean reset(IpAddress pcc) {
    return transport.call(
        () -> {
          PccSlot slot = slots.get(pcc);
          boolean connected = slot != null && slot.status().connected();
          if (slot != null) {
            slot.close("an operator reset it");
          }
          return connected;
        });
  }

  /** Returns every configured PCC, by address. */
  public List<PccStatus> pccs() {
    return transport.call(() -> slots.values().stream().map(PccSlot::status).toList());
  }

  @Override
  public void close() {
    transport.run(() -> slots.values().forEach(slot -> slot.close("we are shutting down")));
    transport.close();
  }

  private static Map<InetAddress, Protection> protections(Map<IpAddress, SessionConfig> pccs) {
    Map<InetAddress, Protection> protections = new HashMap<>();
    pccs.forEach((pcc, config) -> protections.put(pcc.toInetAddress(), config.protection()));
    return protections;
  }
}
