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
  private final BgpSpeaker speaker;
  private final PolicyRoutes routes;

  /** Encoding takes as long as deciding does, so it goes on meanwhile. */
  private final Pipeline pipeline = new Pipeline("origination", this::sendAnnouncements);

  // Both belong to the pipeline's tasks.
  private final List<Route> announcements = new ArrayList<>();
  private final Set<Nlri> withdrawals = new LinkedHashSet<>();

  public BgpOrigination(BgpSpeaker speaker, PolicyRoutes routes) {
    this.speaker = speaker;
    this.routes = routes;
  }

  public void announce(Route route) {
    pipeline.add(() -> keep(route));
  }

  public void withdraw(Nlri nlri) {
    pipeline.add(() -> withdrawals.add(nlri));
  }

  @Override
  public void decided(Decision decision) {
    pipeline.add(() -> follow(decision));
  }

  @Override
  public void revoked(Decision decision) {
    pipeline.add(() -> slots(decision).forEach(this::drop));
  }

  @Override
  public void flush() {
    pipeline.finish();
  }

  @Override
  public void settled() {
    pipeline.finish();
    speaker.withdraw(withdrawals);
    withdrawals.clear();
  }

  private void follow(Decision decision) {
    List<Slot> slots = slots(decision);
    // An instance that leaves the primary path must already be in the lingering one, which is last.
    boolean lingers = !decision.lingerers().isEmpty();
    for (Slot slot : lingers ? Lists.reverse(slots) : slots) {
      if (slot.route() != null) {
        keep(slot.route());
      } else {
        drop(slot);
      }
    }
  }

  private List<Slot> slots(Decision decision) {
    return decision.headend().pcc() == null ? routes.of(decision) : List.of();
  }

  private void keep(Route route) {
    if (!withdrawals.isEmpty()) {
      withdrawals.remove(route.nlri());
    }
    announcements.add(route);
  }

  private void drop(Slot slot) {
    withdrawals.add(Nlri.of(slot.nlri()));
  }

  private void sendAnnouncements() {
    List<Route> batch = List.copyOf(announcements);
    announcements.clear();
    speaker.announce(batch);
  }
}
