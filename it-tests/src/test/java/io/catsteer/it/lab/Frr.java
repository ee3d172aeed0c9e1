package io.catsteer.it.lab;

import static io.catsteer.it.lab.Namespace.unchecked;
import static io.catsteer.it.lab.Patience.eventually;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** FRR in a namespace, whose name is the router's host name and the argument of vtysh's -N. */
final class Frr {
  private Frr() {}

  /** Starts zebra and these daemons, each with its options, and configures them. */
  static void start(Namespace namespace, Path logs, String configuration, List<String> protocols) {
    String name = namespace.name();
    Path sockets = Path.of("/run/frr", name);
    namespace.run(
        "sh",
        "-c",
        "rm -rf $1 && install -d -o frr -g frr /run/frr $1 /etc/frr/$0 /var/lib/frr/$0"
            + " && touch /etc/frr/$0/vtysh.conf",
        name,
        sockets.toString());
    // A daemon that finds no zebra or mgmtd waits for seconds before it looks again.
    List<String> mgmtd = Files.exists(Path.of("/usr/lib/frr/mgmtd")) ? List.of("mgmtd") : List.of();
    for (List<String> stage : List.of(mgmtd, List.of("zebra"), protocols)) {
      stage.forEach(daemon -> startDaemon(namespace, daemon, logs));
      for (String daemon : stage) {
        Path socket = sockets.resolve(daemon.split(" ", -1)[0] + ".vty");
        eventually(socket + " exists").until(() -> Files.exists(socket));
      }
    }
    Path file = logs.resolve(name + "-frr.conf");
    unchecked(() -> Files.writeString(file, configuration));
    namespace.run("vtysh", "-N", name, "-f", file.toString());
  }

  private static void startDaemon(Namespace namespace, String daemon, Path logs) {
    // IS-IS sends the kernel's host name, whatever the configuration says.
    String script = "echo $0 >/proc/sys/kernel/hostname && exec /usr/lib/frr/$1 -N $0 $2";
    List<String> command = new ArrayList<>(List.of("unshare", "--uts", "sh", "-c", script));
    command.addAll(
        List.of(namespace.name(), daemon, "-P 0 --log stdout --log-level info --limit-fds 1024"));
    namespace.start(logs.resolve(namespace.name() + "-frr.log"), command.toArray(String[]::new));
  }
}
