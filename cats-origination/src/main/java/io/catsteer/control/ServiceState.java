package io.catsteer.control;

import io.catsteer.control.PolicyState.Impact;
import io.catsteer.control.intent.Service;
import io.catsteer.path.LostLinks;
import io.catsteer.path.Node;
import io.catsteer.path.select.Ingress;
import io.catsteer.path.select.Proposal;
import io.catsteer.path.select.Selector;
import io.catsteer.path.select.Site;
import io.catsteer.path.select.Site.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One service in the loop. It sorts what happens into the urgent and the damped, and decides. */
final class ServiceState {
  /** Earlier than any time, so that what is urgent leads the agenda. */
  static final long AT_ONCE = Long.MIN_VALUE;

  final Service service;
  final Instances instances;
  final ServicePolicies policies;
  final Damper damper;

  /** When the loop has arranged to call {@link #run}. */
  long wakeAt = InstanceState.NEVER;

  private final Selector selector;
  private final Selector bestOnly;
  private final DecisionListener listener;
  private final Journal journal;
  private final LimitWarnings limitWarnings;
  private @Nullable String urgentCause;
  private String dampedCause = "";
  private @Nullable String placementCause;

  ServiceState(
      Service service, ServiceMemory memory, DecisionListener listener, Journal journal, long now) {
    this.service = service;
    this.listener = listener;
    this.journal = journal;
    instances = new Instances(service, memory, now);
    policies = new ServicePolicies(service, memory.weights(), listener);
    limitWarnings = new LimitWarnings(service);
    damper = new Damper(service.damping());
    selector = new Selector(service.selection(), service.instances().size());
    bestOnly = new Selector(service.selection().asBest(), service.instances().size());
    for (int i = 0; i < service.instances().size(); i++) {
      ReceivedReport received = instances.get(i).last();
      if (received != null) {
        selector.observe(i, instances.site(i), received.at());
      }
    }
  }

  /** Returns what a successor needs. A drain under way is complete in it. */
  ServiceMemory memory() {
    boolean balancing = selector().isBalancing(instances.sites());
    return instances.memory(balancing ? policies.weights() : Map.of());
  }

  void place(Network network, String cause) {
    policies.place(network);
    placementCause = cause;
  }

  /**
   * Decides for the headends whose traffic an outage may have cut. A service with other urgent work
   * waits for all its new paths, and so does one whose headends have a disjoint backup to turn to.
   */
  void repair(LostLinks outage, Network network, String cause, long now) {
    if (dueAt() != AT_ONCE
        && service.backupDisjoint().isEmpty()
        && policies.repair(outage, network)) {
      followPaths(instances.sites(), cause, now);
    }
  }

  void attach(DelegatedIngress delegated, Network network) {
    policies.attach(delegated, network);
    placementCause = "an LSP was delegated";
  }

  /** An ingress with the very same paths has the answer already, with its damping. */
  Decision preview(DelegatedIngress delegated, Network network, long now) {
    PolicyState guest = policies.placed(delegated, network).orElseThrow();
    for (PolicyState policy : policies.all()) {
      if (policy.isDecided() && policy.isTwinOf(guest)) {
        return policy.decision(service);
      }
    }
    List<Site> sites = instances.sites();
    List<Ingress> ingresses = new ArrayList<>(policies.ingresses());
    int last = ingresses.size();
    ingresses.add(guest.ingress);
    return guest.decision(
        service, selector(guest).propose(sites, ingresses, i -> i == last).split(last), sites, now);
  }

  /** Takes in an instance's new figures or standing. Only a failure is urgent. */
  void follow(InstanceChange change) {
    Site before = change.before();
    Site after = change.after();
    selector.observe(change.index(), after, change.at());
    if (before.standing() == after.standing()) {
      if (after.standing() != Standing.UNAVAILABLE) {
        // Balanced weights can always gain a little, which is not worth a hold-down.
        damp(
            change.cause(),
            before.isMeasured() != after.isMeasured()
                && !selector().isBalancing(instances.sites()));
      }
    } else if (after.standing() == Standing.UNAVAILABLE) {
      urgentCause = change.cause();
    } else {
      recovered(change.cause());
    }
  }

  /** Takes the traffic that enters at a node. That of a node that is no headend is not steered. */
  void traffic(Node headend, double rate, long now) {
    for (PolicyState policy : policies.all()) {
      if (policy.placed().node().name().equals(headend.name())) {
        policy.ingress.observeTraffic(rate, now);
        damp("the traffic changed", false);
        return;
      }
    }
  }

  void drain(int index, boolean drain, long now) {
    InstanceState instance = instances.get(index);
    if (drain && !instance.isDraining()) {
      instance.startDrain(now);
    } else if (!drain && instance.isDraining()) {
      instance.endDrain(false);
      urgentCause = name(index) + " is no longer drained";
    }
  }

  /** Has every headend decided afresh, with no damping. */
  void reconsider(String cause) {
    urgentCause = cause;
  }

  /** A headend that has no path at all does not wait for the hold-down. */
  private void recovered(String cause) {
    if (policies.ingresses().stream().anyMatch(ingress -> ingress.split().isEmpty())) {
      placementCause = cause;
    }
    damp(cause, true);
  }

  private void damp(String cause, boolean skipsThreshold) {
    dampedCause = cause;
    damper.note(skipsThreshold);
  }

  /** Returns when there is next something to do. */
  long dueAt() {
    boolean now = urgentCause != null || placementCause != null;
    return now ? AT_ONCE : Math.min(damper.dueAt(), instances.nextEvent());
  }

  void run(long now) {
    selector.advanceTo(now, policies.ingresses());
    instances.advance(now).forEach(this::follow);
    for (int i = 0; i < service.instances().size(); i++) {
      if (instances.get(i).stepDrain(now)) {
        urgentCause = name(i) + " is draining";
      }
    }
    List<Site> sites = instances.sites();
    if (urgentCause != null) {
      int changed = decide(sites, everyHeadend -> true, urgentCause, now);
      damper.looked(changed > 0, /* unsettled= */ false, now);
    } else if (placementCause != null) {
      followPaths(sites, placementCause, now);
    }
    urgentCause = null;
    placementCause = null;
    if (now >= damper.dueAt()) {
      followLoad(sites, now);
    }
    if (selector().hasStepsLeft()) {
      damper.noteStep(now);
    }
  }

  /** Decides at once for the headends whose paths changed, and leaves the others alone. */
  private void followPaths(List<Site> sites, String cause, long now) {
    Selector chooser = selector();
    boolean balancing = chooser.isBalancing(sites);
    boolean[] free = new boolean[policies.all().size()];
    for (int i = 0; i < free.length; i++) {
      PolicyState policy = policies.all().get(i);
      if (policy.ingress.split().isEmpty() || !policy.isDecided()) {
        // Weights that were remembered stay, so that a restart moves no traffic.
        free[i] = !balancing || !chooser.isValid(policy.ingress, sites);
      } else if (balancing && policy.impact() == Impact.ALTERNATIVES) {
        damp(cause, false);
        free[i] = !chooser.isValid(policy.ingress, sites);
      } else {
        free[i] = policy.impact() != Impact.NONE;
      }
    }
    decide(sites, i -> free[i], cause, now);
  }

  private int decide(List<Site> sites, IntPredicate free, String cause, long now) {
    Proposal proposal = selector().propose(sites, policies.ingresses(), free);
    return publish(proposal, i -> free.test(i) || !policies.all().get(i).isDecided(), cause, now);
  }

  private void followLoad(List<Site> sites, long now) {
    Proposal proposal = propose(sites);
    double threshold = damper.threshold(now);
    IntPredicate accepted = i -> !proposal.differs(i) || proposal.gain(i) >= threshold;
    boolean tooSmall = false;
    for (int i = 0; i < policies.all().size(); i++) {
      tooSmall |= !accepted.test(i);
    }
    if (tooSmall) {
      journal.damped();
    }
    limitWarnings.note(proposal.bindingLimits(), now);
    int changed = publish(proposal, accepted, dampedCause, now);
    // Balanced weights can always gain a little from the noise, so they never settle.
    boolean unsettled = tooSmall && !selector().isBalancing(sites);
    damper.looked(changed > 0, unsettled, now);
  }

  Proposal propose(List<Site> sites) {
    return selector().propose(sites, policies.ingresses(), i -> true);
  }

  private int publish(Proposal proposal, IntPredicate accepted, String cause, long now) {
    List<PolicyState> all = policies.all();
    boolean[] adopted = new boolean[all.size()];
    boolean[] changed = new boolean[all.size()];
    for (int i = 0; i < changed.length; i++) {
      adopted[i] = accepted.test(i);
      changed[i] = all.get(i).conclude(adopted[i] && proposal.differs(i), now);
    }
    selector().adopt(proposal, i -> adopted[i], now);
    int count = 0;
    for (int i = 0; i < changed.length; i++) {
      if (policies.protect(all.get(i), now) || changed[i]) {
        all.get(i).tell(service, listener);
        count++;
      }
    }
    journal.changed(new Change(now, service.name(), cause, count));
    if (count > 0) {
      policies.warnIfUnprotected();
    }
    return count;
  }

  private Selector selector() {
    return policies.all().isEmpty() ? selector : selector(policies.all().get(0));
  }

  /**
   * Where all traffic enters at one PCEP headend, nothing can be shared. Balancing would find that
   * moving all of it overloads the next site as well, and so would never move it.
   */
  private Selector selector(PolicyState any) {
    boolean alone = policies.all().stream().allMatch(policy -> policy.isLspAt(any.placed().node()));
    return alone ? bestOnly : selector;
  }

  private String name(int instance) {
    return service.instances().get(instance).name();
  }
}
