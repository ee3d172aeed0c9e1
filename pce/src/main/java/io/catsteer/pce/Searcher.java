package io.catsteer.pce;

import io.catsteer.control.ControlLoop;
import io.catsteer.control.intent.Service;
import io.catsteer.path.PathEngine;
import io.catsteer.path.Topology;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs every search that a PCC causes, away from the control thread. Each lane runs one at a time,
 * in order, and no lane waits for another.
 */
final class Searcher {
  private static final Logger LOG = LoggerFactory.getLogger(Searcher.class);

  enum Lane {
    /** An LSP has a path, which may have broken. */
    REPAIR,
    /** The same for a deterministic flow, whose search can take far longer. */
    FLOW_REPAIR,
    /** A request, or an LSP that has just been delegated. */
    REQUEST,
    /** An LSP had no path when it was last tried. */
    RETRY
  }

  /**
   * One search.
   *
   * @param service the one that it is for, if any
   * @param answers how many it gives
   * @param search runs on another thread, so it may use only what does not change
   * @param done runs on the control thread, with the topology and the service as they were
   */
  record Job(
      @Nullable Service service,
      int answers,
      Function<PathFinder, List<Found>> search,
      Consumer<List<Found>> done) {}

  /** Makes a job when its turn has come, or null if there is no longer anything to search for. */
  interface Errand {
    @Nullable Job prepare();
  }

  private final ControlLoop loop;
  private final PceThreads threads;
  private final Map<Lane, Line> lines = new EnumMap<>(Lane.class);

  Searcher(ControlLoop loop, PceThreads threads) {
    this.loop = loop;
    this.threads = threads;
  }

  void submit(Lane lane, Errand errand) {
    lines.computeIfAbsent(lane, unused -> new Line()).waiting.add(errand);
  }

  /** Starts the next search of each lane that is free. */
  void dispatch() {
    List.copyOf(lines.values()).forEach(Line::dispatch);
  }

  int size() {
    return lines.values().stream()
        .mapToInt(line -> line.waiting.size() + (line.busy ? 1 : 0))
        .sum();
  }

  private final class Line {
    final Deque<Errand> waiting = new ArrayDeque<>();
    boolean busy;

    /** Only the one running search uses it. */
    private PathFinder finder = new PathFinder(new PathEngine(Topology.EMPTY));

    void dispatch() {
      while (!busy && !waiting.isEmpty()) {
        Errand errand = waiting.remove();
        Job job = errand.prepare();
        if (job != null) {
          busy = true;
          Topology topology = loop.topology();
          threads
              .searches()
              .execute(
                  () -> {
                    List<Found> found = run(job, topology);
                    threads.control().execute(() -> finish(errand, job, topology, found));
                  });
        }
      }
    }

    private List<Found> run(Job job, Topology topology) {
      try {
        finder = finder.on(topology);
        return job.search().apply(finder);
      } catch (RuntimeException e) {
        LOG.error("internal error in a search, which finds no path; please report it", e);
        return Collections.nCopies(job.answers(), new Refusal("the search failed: " + e));
      }
    }

    private void finish(Errand errand, Job job, Topology topology, List<Found> found) {
      busy = false;
      Service service = job.service();
      if (topology.equals(loop.topology())
          && (service == null
              || (loop.serviceNames().contains(service.name())
                  && loop.service(service.name()).equals(service)))) {
        job.done().accept(found);
      } else {
        waiting.addFirst(errand);
      }
    }
  }
}
