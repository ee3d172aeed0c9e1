package io.catsteer.app.daemon;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import io.catsteer.bgp.pathstate.Confirmation.State;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.Decision;
import io.catsteer.control.intent.ExplicitPolicy;
import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import java.util.List;

/** Counts the paths that a reporting headend has not taken. */
public final class UnconfirmedPaths {
  /** A count stands for so many times as long as it took, which bounds what polling can cost. */
  private static final int REST = 20;

  private static final Duration LONGEST_REST = Duration.ofSeconds(15);

  /** The same paths, counted in three ways. Explicit policies belong to no service. */
  public record Counts(
      Multiset<State> byState, Multiset<IpAddress> byHeadend, Multiset<String> byService) {
    static final Counts NONE =
        new Counts(ImmutableMultiset.of(), ImmutableMultiset.of(), ImmutableMultiset.of());
  }

  private final Daemon daemon;
  private Counts last = Counts.NONE;
  private long goodUntil = System.nanoTime();

  UnconfirmedPaths(Daemon daemon) {
    this.daemon = daemon;
  }

  /** It waits for the control thread, so neither that nor an event loop may ask. */
  public synchronized Counts counts() {
    BgpPart bgp = daemon.bgp();
    if (bgp != null && System.nanoTime() - goodUntil >= 0) {
      Confirmations confirmations =
          new Confirmations(
              bgp, daemon.admin().config(), daemon.thread().read(ControlLoop::topology).join());
      long begun = System.nanoTime();
      last = confirmations.anyHeadendReports() ? count(confirmations) : Counts.NONE;
      goodUntil = begun + Math.min(REST * (System.nanoTime() - begun), LONGEST_REST.toNanos());
    }
    return last;
  }

  private Counts count(Confirmations confirmations) {
    ImmutableMultiset.Builder<State> states = ImmutableMultiset.builder();
    ImmutableMultiset.Builder<IpAddress> headends = ImmutableMultiset.builder();
    ImmutableMultiset.Builder<String> services = ImmutableMultiset.builder();
    ControlThread thread = daemon.thread();
    // One service at a time, so that a failure never waits long for the control thread.
    for (String service : thread.read(loop -> List.copyOf(loop.serviceNames())).join()) {
      for (Decision decision : thread.read(loop -> decisions(loop, service)).join()) {
        IpAddress headend = decision.node().routerId();
        if (confirmations.isReporting(headend)) {
          List<State> faults = confirmations.faults(decision);
          states.addAll(faults);
          headends.addCopies(headend, faults.size());
          services.addCopies(service, faults.size());
        }
      }
    }
    for (ExplicitPolicy policy : thread.read(loop -> daemon.controller().policies()).join()) {
      confirmations
          .byHeadend(policy)
          .forEach(
              (headend, outcome) -> {
                if (outcome.isFault()) {
                  states.add(outcome.confirmation().state());
                  headends.add(headend);
                }
              });
    }
    return new Counts(states.build(), headends.build(), services.build());
  }

  private static List<Decision> decisions(ControlLoop loop, String service) {
    return loop.serviceNames().contains(service) ? loop.decisions(service).toList() : List.of();
  }
}
