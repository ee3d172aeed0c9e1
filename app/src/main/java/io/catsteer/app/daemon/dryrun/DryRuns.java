package io.catsteer.app.daemon.dryrun;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.catsteer.app.input.FailureException;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.ServiceMemory;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Does one dry run at a time, on a thread of its own. */
public final class DryRuns implements AutoCloseable {
  /** The thread's name, by which the log leaves out what a copy of the loop says. */
  public static final String THREAD = "dry-run";

  private static final int MOST_WAITING = 8;

  private final ControlThread thread;
  private final ExecutorService executor =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(MOST_WAITING),
          new ThreadFactoryBuilder().setNameFormat(THREAD).setDaemon(true).build(),
          (task, full) -> {
            throw new FailureException("too many dry runs are waiting; try again");
          });

  public DryRuns(ControlThread thread) {
    this.thread = thread;
  }

  public CompletableFuture<Impact> whatIf(Intent running, Outage outage) {
    return rehearse(running, running, loop -> outage.inflictOn(loop, running.config().headends()));
  }

  /** Shows the end of a drain, and none of its steps. */
  public CompletableFuture<Impact> drain(
      Intent running, String service, String instance, boolean drain) {
    return rehearse(
        running,
        running,
        loop -> {
          loop.drain(service, instance, drain);
          if (drain) {
            Service definition = loop.service(service);
            ServiceMemory drained = loop.memory(service);
            loop.removeService(service);
            loop.putService(definition, drained);
          }
        });
  }

  /**
   * Tries other entries, or another file.
   *
   * @param topology what it would be then; null for the one in effect
   * @param stored what a service that is new would start from
   */
  public CompletableFuture<Impact> change(
      Intent running, Intent next, @Nullable Topology topology, Map<String, ServiceMemory> stored) {
    return rehearse(
        running,
        next,
        loop -> {
          List.copyOf(loop.serviceNames()).stream()
              .filter(name -> !next.services().containsKey(name))
              .forEach(loop::removeService);
          loop.setNetwork(topology != null ? topology : loop.topology(), next.config().headends());
          next.services()
              .forEach(
                  (name, entry) ->
                      loop.putService(
                          entry.service(), stored.getOrDefault(name, ServiceMemory.EMPTY)));
        });
  }

  private CompletableFuture<Impact> rehearse(
      Intent running, Intent next, Consumer<ControlLoop> change) {
    return CompletableFuture.supplyAsync(
        () -> {
          Rehearsal rehearsal = new Rehearsal(thread, running);
          change.accept(rehearsal.loop());
          List<String> notes = new ArrayList<>();
          if (running.config().pcep() != null) {
            notes.add("LSPs that PCCs have delegated, and DetNet flows, are not part of a dry run");
          }
          if (running.config().topology().fixed() == null
              && rehearsal.loop().topology().nodes().isEmpty()) {
            notes.add("no topology has come over BGP-LS yet");
          }
          return rehearsal.finish(next, notes);
        },
        executor);
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
