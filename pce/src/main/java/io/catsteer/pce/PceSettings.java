package io.catsteer.pce;

import io.catsteer.control.intent.Pcc;
import io.catsteer.control.linkstate.AffinityMap;
import io.catsteer.pcep.SessionConfig;
import io.catsteer.pcep.Tls;
import io.catsteer.srpolicy.model.IpAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How the PCE runs.
 *
 * @param session the timers and code points of every session
 * @param reservationTime how long a DetNet answer holds its share of the links without a report
 * @param stateTimeout how long the reservations of a PCC's LSPs outlive its session
 * @param as ours, for the originator of a candidate path; zero for none
 * @param affinityBits names the administrative groups of an LSPA object
 */
public record PceSettings(
    InetSocketAddress listen,
    List<Client> clients,
    SessionConfig session,
    Duration reservationTime,
    Duration stateTimeout,
    int controllerId,
    long as,
    AffinityMap affinityBits) {
  /**
   * A PCC that may connect.
   *
   * @param node the source of its requests, where their own address names none
   * @param cats whether it is sent the CATS flags and IDs
   * @param tls null for a session in the clear
   */
  public record Client(Pcc pcc, @Nullable String node, boolean cats, @Nullable Tls tls) {}

  public PceSettings {
    clients = List.copyOf(clients);
  }

  Optional<Client> client(IpAddress address) {
    return clients.stream().filter(client -> client.pcc().address().equals(address)).findFirst();
  }

  Map<IpAddress, SessionConfig> sessions() {
    Map<IpAddress, SessionConfig> sessions = new HashMap<>();
    for (Client client : clients) {
      sessions.put(
          client.pcc().address(), Dialect.of(client.pcc().dialect()).session(session, client));
    }
    return sessions;
  }
}
