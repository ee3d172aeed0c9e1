package io.catsteer.pce;

import io.catsteer.control.ControlLoop;
import java.time.Duration;
import java.util.concurrent.Future;

/** What the sessions of a PCE share. It belongs to the control thread. */
final class PceContext {
  private final ControlLoop loop;
  private final PceThreads threads;
  private final Agenda agenda = new Agenda();
  private final Searcher searcher;
  private final Reservations reservations;
  private final DisjointGroups groups;
  private PceSettings settings;
  private boolean ready;
  private long paths;
  private long noPaths;

  PceContext(PceSettings settings, ControlLoop loop, PceThreads threads, ReservationStore store) {
    this.settings = settings;
    this.loop = loop;
    this.threads = threads;
    searcher = new Searcher(loop, threads);
    reservations = new Reservations(this, new Ledger(store, threads));
    groups = new DisjointGroups(this);
  }

  ControlLoop loop() {
    return loop;
  }

  Agenda agenda() {
    return agenda;
  }

  Searcher searcher() {
    return searcher;
  }

  Reservations reservations() {
    return reservations;
  }

  DisjointGroups groups() {
    return groups;
  }

  PceSettings settings() {
    return settings;
  }

  void configure(PceSettings next) {
    settings = next;
  }

  /** Returns whether the loop has the topology and the services. */
  boolean isReady() {
    return ready;
  }

  void becomeReady() {
    ready = true;
    reservations.restore();
  }

  Future<?> after(Duration delay, Runnable task) {
    return threads.timers().at(loop.now() + delay.toMillis(), task);
  }

  /** Does what is due, and has the control thread come back for any more. */
  void work() {
    agenda.run();
    searcher.dispatch();
    if (agenda.size() > 0) {
      threads.control().execute(() -> {});
    }
  }

  void countReply(boolean path) {
    paths += path ? 1 : 0;
    noPaths += path ? 0 : 1;
  }

  Pce.Figures figures(int lsps) {
    Ledger ledger = reservations.ledger;
    return new Pce.Figures(
        paths, noPaths, lsps, ledger.flows(), agenda.size() + searcher.size() + ledger.unwritten());
  }
}
