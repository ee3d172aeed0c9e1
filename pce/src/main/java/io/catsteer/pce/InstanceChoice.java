package io.catsteer.pce;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.Decision;
import io.catsteer.control.DelegatedIngress;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.NoPath;
import io.catsteer.path.PathResult;
import io.catsteer.path.SegmentPath;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Lets the control loop choose among the paths that were found to a service's instances. */
final class InstanceChoice {
  /**
   * Added to the delay of a path that breaks a wish, so that it is chosen only as a last resort.
   */
  private static final Duration LAST_RESORT = Duration.ofSeconds(10);

  private final ControlLoop loop;
  private final Service service;
  private final DelegatedIngress ingress;
  private @Nullable Decision decision;

  private InstanceChoice(
      PccPeer peer,
      PathRequest request,
      List<Found> found,
      @Nullable String inUse,
      Runnable decided) {
    loop = peer.context.loop();
    service = requireNonNull(request.service());
    ingress =
        new DelegatedIngress(
            new HeadendSettings(
                request.source().name(), HeadendSettings.Cats.ON, null, peer.client().pcc()),
            PathFinder.query(request, request.limits().constraints()),
            request.limits().depth(),
            inUse,
            latest -> {
              decision = latest;
              decided.run();
            },
            found.stream().map(InstanceChoice::ranked).toList());
  }

  /** Returns the path that a request would be given now. */
  static Found once(PccPeer peer, PathRequest request, List<Found> found) {
    if (request.service() == null) {
      return found.get(0);
    }
    InstanceChoice choice = new InstanceChoice(peer, request, found, null, () -> {});
    return chosen(choice.loop.preview(choice.service.name(), choice.ingress), found);
  }

  /** Has the loop choose for an LSP from now on, under the service's damping. */
  static InstanceChoice follow(
      LspEntry lsp,
      PathRequest request,
      List<Found> found,
      @Nullable InstanceChoice old,
      Runnable decided) {
    String inUse = old == null ? null : old.instance();
    InstanceChoice next =
        new InstanceChoice(
            lsp.peer,
            request,
            found,
            inUse != null ? inUse : reported(lsp, requireNonNull(request.service()), found),
            decided);
    if (old != null
        && old.isAttached()
        && old.service.equals(next.service)
        && old.ingress.isAlike(next.ingress)) {
      return old;
    }
    if (old != null) {
      old.stop();
    }
    next.loop.attach(next.service.name(), next.ingress);
    return next;
  }

  /** Labels are local, so the last one tells the instance only if no other has it too. */
  private static @Nullable String reported(LspEntry lsp, Service service, List<Found> found) {
    String last = String.valueOf(Iterables.getLast(lsp.sids(), null));
    List<String> matches = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      Instance instance = service.instances().get(i);
      if (found.get(i) instanceof LspPath path && LspPath.same(path.sids(), lsp.sids())) {
        return instance.name();
      } else if (instance.sid().toString().equals(last)) {
        matches.add(instance.name());
      }
    }
    return matches.size() == 1 ? matches.get(0) : null;
  }

  private static PathResult ranked(Found found) {
    if (!(found instanceof LspPath path)) {
      return new NoPath(NoPath.Cause.UNREACHABLE, ((Refusal) found).reason());
    }
    SegmentPath real = path.figures();
    return path.relaxed()
        ? new SegmentPath(
            real.sids(),
            real.waypoints(),
            real.delay().plus(LAST_RESORT),
            real.igpCost(),
            real.teCost())
        : real;
  }

  /** An edit of the service ends it. */
  boolean isAttached() {
    return loop.isAttached(service.name(), ingress);
  }

  void stop() {
    loop.detach(service.name(), ingress);
  }

  /** Returns the one of these paths that the loop chose last, once it has chosen. */
  Optional<Found> among(List<Found> found) {
    return Optional.ofNullable(decision).map(latest -> chosen(latest, found));
  }

  @Nullable String instance() {
    return decision == null || decision.choices().isEmpty()
        ? null
        : decision.choices().get(0).instance().name();
  }

  private static Found chosen(Decision decision, List<Found> found) {
    List<Decision.Choice> choices = decision.choices();
    return choices.isEmpty()
        ? new Refusal(whyNone(decision))
        : found.get(decision.service().indexOf(choices.get(0).instance().name()));
  }

  static String whyNone(Decision decision) {
    StringJoiner reasons =
        new StringJoiner("; ", "no instance of " + decision.service().name() + " is usable: ", "");
    for (int i = 0; i < decision.paths().size(); i++) {
      String reason =
          decision.paths().get(i) instanceof NoPath none
              ? none.reason()
              : decision.sites().get(i).isDraining() ? "drained" : "reported unavailable";
      reasons.add(decision.service().instances().get(i).name() + ": " + reason);
    }
    return reasons.toString();
  }
}
