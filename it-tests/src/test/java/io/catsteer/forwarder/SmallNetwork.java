package io.catsteer.forwarder;

import static java.util.stream.Collectors.joining;

import com.google.common.net.InetAddresses;
import io.catsteer.it.lab.Namespace;
import io.catsteer.testing.Prerequisite;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * A client, a headend and sites 1 to 3, each in a network namespace, with an ordinary route to site
 * 4. Every site answers on the service addresses with its number.
 *
 * <p>It needs no SRv6 or MPLS of the kernel. A list of one label that the headend pops is a plain
 * route to a site, and a wrapper of {@code ip} reads the label table from a file.
 */
final class SmallNetwork implements AutoCloseable {
  static final String SERVICE4 = "203.0.113.1";
  static final String SERVICE6 = "2001:db8:ca75::1";
  static final int ORDINARY = 4;
  static final int PORT = 7000;

  private static final AtomicInteger NETWORKS = new AtomicInteger();

  final Namespace client;
  final Namespace headend;
  private final Map<Integer, Namespace> sites = new TreeMap<>();
  private final List<Closeable> sockets = new CopyOnWriteArrayList<>();
  private final Path folder;

  SmallNetwork(Path folder) throws IOException {
    requireNamespaces();
    this.folder = folder;
    String name = "forwarder-" + ProcessHandle.current().pid() + "-" + NETWORKS.incrementAndGet();
    headend = new Namespace(name + "-headend");
    client = new Namespace(name + "-client");
    headend.sysctl("ipv4/ip_forward", 1);
    headend.sysctl("ipv6/conf/all/forwarding", 1);
    join(client, "client", 9);
    for (int number = 1; number <= ORDINARY; number++) {
      Namespace site = new Namespace(name + "-site" + number);
      sites.put(number, site);
      join(site, "site" + number, number);
      serve(number, SERVICE4);
      serve(number, SERVICE6);
    }
    headend.ip("route add default via 198.18.4.2\nroute add ::/0 via fd00:4::2\n");
    Path ip = folder.resolve("ip");
    Files.writeString(
        ip,
        """
        #!/bin/sh
        [ "$*" = "-json -family mpls route show" ] && exec cat '%s'
        exec '%s' "$@"
        """
            .formatted(folder.resolve("labels.json"), Programs.onPath().ip()));
    Files.setPosixFilePermissions(ip, PosixFilePermissions.fromString("rwx------"));
    labels(Map.of(101, 1, 102, 2, 103, 3));
  }

  static void requireNamespaces() {
    boolean allowed;
    try {
      Programs.onPath();
      allowed =
          new ProcessBuilder("unshare", "--net", "nft", "list", "ruleset").start().waitFor() == 0;
    } catch (IOException | InterruptedException | ForwarderException e) {
      allowed = false;
    }
    Prerequisite.require(allowed, "the forwarder's tests need root, iproute2 and nftables");
  }

  /** Returns the search path on which the wrapper of {@code ip} comes first. */
  String path() {
    return folder + ":" + System.getenv("PATH");
  }

  Namespace site(int number) {
    return sites.get(number);
  }

  /** Says which site each label leads to. */
  void labels(Map<Integer, Integer> siteByLabel) throws IOException {
    String entry =
        "{\"dst\":\"%d\",\"via\":{\"family\":\"inet6\",\"host\":\"fd00:%2$d::2\"},\"dev\":\"site%2$d\",\"flags\":[]}";
    Path next = folder.resolve("labels.next");
    Files.writeString(
        next,
        siteByLabel.entrySet().stream()
            .map(label -> entry.formatted(label.getKey(), label.getValue()))
            .collect(joining(",", "[", "]")));
    Files.move(next, folder.resolve("labels.json"), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Has every site answer on one more address. */
  void serve(String address) {
    sites.keySet().forEach(number -> serve(number, address));
  }

  /** Returns a new flow, with a source port of its own. */
  DatagramSocket flow(Namespace from, String address) {
    return from.call(
        () -> {
          DatagramSocket socket = new DatagramSocket();
          sockets.add(socket);
          socket.setSoTimeout(10_000);
          socket.connect(InetAddresses.forString(address), PORT);
          return socket;
        });
  }

  List<DatagramSocket> flows(int count, String address) {
    return Stream.generate(() -> flow(client, address)).limit(count).toList();
  }

  /** Returns the site that a new flow reaches. */
  int reach(String address) {
    return ask(flow(client, address));
  }

  static int ask(DatagramSocket flow) {
    return ask(flow, 1);
  }

  static int ask(DatagramSocket flow, int octets) {
    try {
      flow.send(new DatagramPacket(new byte[octets], octets));
      DatagramPacket reply = new DatagramPacket(new byte[1], 1);
      flow.receive(reply);
      return reply.getData()[0];
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Integer> ask(List<DatagramSocket> flows) {
    return flows.stream().map(SmallNetwork::ask).toList();
  }

  @Override
  public void close() throws IOException {
    for (Closeable socket : sockets) {
      socket.close();
    }
    sites.values().forEach(Namespace::close);
    client.close();
    headend.close();
  }

  private void join(Namespace far, String device, int number) {
    headend.ip(
        """
        link add %1$s type veth peer name headend netns %3$s
        address add 198.18.%2$d.1/24 dev %1$s
        address add fd00:%2$d::1/64 dev %1$s nodad
        link set %1$s up
        """
            .formatted(device, number, far.name()));
    far.ip(
        """
        address add 198.18.%1$d.2/24 dev headend
        address add fd00:%1$d::2/64 dev headend nodad
        link set headend up
        route add default via 198.18.%1$d.1
        route add ::/0 via fd00:%1$d::1
        """
            .formatted(number));
  }

  private void serve(int number, String address) {
    Namespace site = site(number);
    site.ip("address add " + address + " dev lo" + (address.contains(":") ? " nodad\n" : "\n"));
    DatagramSocket socket =
        site.call(() -> new DatagramSocket(PORT, InetAddresses.forString(address)));
    sockets.add(socket);
    Thread server =
        new Thread(
            () -> {
              while (!socket.isClosed()) {
                try {
                  DatagramPacket request = new DatagramPacket(new byte[1], 1);
                  socket.receive(request);
                  socket.send(
                      new DatagramPacket(
                          new byte[] {(byte) number}, 1, request.getSocketAddress()));
                } catch (IOException expected) {
                  // The socket has been closed, or the test has cut the way back.
                }
              }
            });
    server.setDaemon(true);
    server.start();
  }
}
