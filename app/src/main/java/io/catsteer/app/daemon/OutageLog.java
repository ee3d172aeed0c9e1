package io.catsteer.app.daemon;

import io.catsteer.app.daemon.dryrun.NoPathReason;
import io.catsteer.app.input.Printable;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.Coverage;
import io.catsteer.path.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns when headends lose their paths. It belongs to the control thread. */
final class OutageLog {
  private static final Logger LOG = LoggerFactory.getLogger(OutageLog.class);

  /** One fault of the network can strike a thousand services. */
  private static final int MOST_LINES = 10;

  private static final int MOST_NAMES = 5;

  private final ControlLoop loop;
  private final Set<String> unseen = new LinkedHashSet<>();
  private final Map<String, Coverage> seen = new HashMap<>();
  private List<Node> headends = List.of();
  private long revision = -1;
  private boolean hadTopology;

  private OutageLog(ControlLoop loop) {
    this.loop = loop;
  }

  /** It looks once the loop has sent what it decided, and so delays no failover. */
  static void watch(ControlThread thread) {
    OutageLog log = new OutageLog(thread.loop());
    thread
        .loop()
        .onRun(
            service -> {
              if (log.unseen.isEmpty()) {
                thread.afterNextRun(log::look);
              }
              log.unseen.add(service);
            });
  }

  private void look() {
    List<String> services = unseen.stream().filter(loop.serviceNames()::contains).toList();
    unseen.clear();
    if (revision != loop.revision()) {
      revision = loop.revision();
      seen.keySet().retainAll(loop.serviceNames());
      hadTopology |= !loop.topology().nodes().isEmpty();
      lookAtHeadends();
    }
    // Every start with BGP-LS has no topology at first.
    if (hadTopology) {
      lookAt(services);
    }
  }

  /** With {@code headends = all}, a node that leaves the topology is missed nowhere else. */
  private void lookAtHeadends() {
    List<String> gone =
        headends.stream()
            .filter(node -> loop.topology().node(node.name()).isEmpty())
            .map(Node::displayName)
            .toList();
    if (!gone.isEmpty()) {
      LOG.warn(
          "{} of {} headends have left the topology, and their paths are withdrawn: {}",
          gone.size(),
          headends.size(),
          some(gone, gone.size()));
    }
    headends = loop.headends();
  }

  private void lookAt(List<String> services) {
    List<String> worse = new ArrayList<>();
    List<String> mended = new ArrayList<>();
    List<String> kept = new ArrayList<>();
    for (String service : services) {
      Coverage now = loop.coverage(service);
      Coverage before = seen.put(service, now);
      int withoutPath = before == null ? 0 : before.withoutPath();
      if (now.withoutPath() > withoutPath) {
        worse.add(service);
      } else if (now.withoutPath() == 0 && withoutPath > 0 && now.headends() > 0) {
        mended.add(service);
      }
      if (now.kept() && (before == null || !before.kept())) {
        kept.add(service);
      }
    }
    log(worse, this::outage, LOG::warn);
    log(
        kept,
        service ->
            "every instance is reported unavailable; they stay in use, as when-all-unavailable = keep",
        LOG::warn);
    log(mended, service -> "every headend has a path again", LOG::info);
  }

  private String outage(String service) {
    Coverage coverage = loop.coverage(service);
    String why =
        coverage.stranded().isEmpty()
            ? "the topology has no usable node " + coverage.leftOut().get(0)
            : NoPathReason.of(loop, service, coverage.stranded().get(0).name());
    return "no path at %d of %d headends (%s): %s"
        .formatted(
            coverage.withoutPath(),
            coverage.headends(),
            some(coverage.namesWithoutPath(MOST_NAMES), coverage.withoutPath()),
            why);
  }

  private static void log(
      List<String> services, Function<String, String> text, Consumer<String> line) {
    services.stream()
        .limit(MOST_LINES)
        .forEach(service -> line.accept(Printable.of(service + ": " + text.apply(service))));
    if (services.size() > MOST_LINES) {
      line.accept("and likewise " + (services.size() - MOST_LINES) + " more services");
    }
  }

  private static String some(List<String> names, int total) {
    return Printable.of(
        String.join(", ", names.subList(0, Math.min(MOST_NAMES, total)))
            + (total > MOST_NAMES ? ", ..." : ""));
  }
}
