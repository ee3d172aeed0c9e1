package io.catsteer.it.lab;

import static io.catsteer.it.lab.Namespace.unchecked;
import static io.catsteer.it.lab.Patience.eventually;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** tcpdump on one end of a link, for the segments of the packets that come in there. */
final class Capture implements AutoCloseable {
  /** IPv6's next header 43 is the routing header. */
  private static final String FILTER = "ether proto 0x8847 or (ip6 and ip6[6] == 43)";

  private static final Pattern SEGMENT = Pattern.compile("(?:\\(label |\\[\\d])([\\da-f:]+)");

  private final Path file;
  private final Process tcpdump;

  Capture(Namespace router, String device, Path folder) {
    file = unchecked(() -> Files.createTempFile(folder, router.name() + "-" + device, ".txt"));
    tcpdump =
        router.start(file, "tcpdump", "-lnq", "--immediate-mode", "-Q", "in", "-i", device, FILTER);
    eventually("tcpdump listens").until(() -> Files.readString(file).contains("listening on"));
  }

  /** Returns the lists seen so far, as their headers have them: SRv6 has the last segment first. */
  Set<String> lists() {
    Set<String> lists = new TreeSet<>();
    for (String line : unchecked(() -> Files.readAllLines(file))) {
      lists.add(
          SEGMENT
              .matcher(line)
              .results()
              .map(sid -> sid.group(1))
              .collect(Collectors.joining(" ")));
    }
    lists.remove("");
    return lists;
  }

  @Override
  public void close() {
    tcpdump.destroyForcibly();
  }
}
