package io.catsteer.control.bgp;

import com.google.common.collect.Lists;
import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.Route;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.control.Decision;
import io.catsteer.control.DecisionListener;
import io.catsteer.control.bgp.PolicyRoutes.Slot;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Gives a speaker the routes of the loop's decisions, and any others of the control thread's.
 * Withdrawals wait until the loop has settled, so a route that is redefined is replaced in place.
 */
public final class BgpOrigination implements DecisionListener {
  /** Small enough that peers read the first routes while the rest are being computed. */
  private static final int BATCH = 1024;

  private final BgpSpeaker speaker;
  private final PolicyRoutes routes;
  private final List<Route> announcements = new ArrayList<>();
  private final Set<Nlri> withdrawals = new LinkedHashSet<>();

  public BgpOrigination(BgpSpeaker speaker, PolicyRoutes routes) {
    this.speaker = speaker;
    this.routes = routes;
  }

  public void announce(Route route) {
    if (!withdrawals.isEmpty()) {
      withdrawals.remove(route.nlri());
    }
    announcements.add(route);
    if (announcements.size() == BATCH) {
      flush();
    }
  }

  public void withdraw(Nlri nlri) {
    withdrawals.add(nlri);
  }

  @Override
  public void decided(Decision decision) {
    List<Slot> slots = slots(decision);
    // An instance that leaves the primary path must already be in the lingering one, which is last.
    boolean lingers = !decision.lingerers().isEmpty();
    for (Slot slot : lingers ? Lists.reverse(slots) : slots) {
      if (slot.route() != null) {
        announce(slot.route());
      } else {
        withdraw(Nlri.of(slot.nlri()));
      }
    }
  }

  @Override
  public void revoked(Decision decision) {
    slots(decision).forEach(slot -> withdraw(Nlri.of(slot.nlri())));
  }

  private List<Slot> slots(Decision decision) {
    return decision.headend().pcc() == null ? routes.of(decision) : List.of();
  }

  @Override
  public void settled() {
    flush();
    speaker.withdraw(withdrawals);
    withdrawals.clear();
  }

  @Override
  public void flush() {
    List<Route> batch = List.copyOf(announcements);
    announcements.clear();
    speaker.announce(batch);
  }
}
