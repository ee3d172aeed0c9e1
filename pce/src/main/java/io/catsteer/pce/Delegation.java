package io.catsteer.pce;

import io.catsteer.control.intent.Service;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.message.Message;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps an LSP up to date that a PCC made itself, while it is delegated (RFC 8231 §5.7). */
final class Delegation {
  private final LspEntry lsp;
  private final PceContext context;

  /** Null until we have understood where it leads. */
  private @Nullable PathTracker tracker;

  private LspEntry.Purpose purpose = LspEntry.Purpose.NONE;

  /** Whether we have ever known its path. Any other may be somebody else's, and is left alone. */
  private boolean managed;

  /** Whether we have given it back, so that the reason is still to be shown. */
  private boolean returned;

  /** Whether its last change was one that the PCC reports, but does not pass on to its routes. */
  private boolean routesLag;

  /** The reservation of the path that a flow was last told. */
  private Optional<Reservation> told = Optional.empty();

  Delegation(LspEntry lsp, PceContext context) {
    this.lsp = lsp;
    this.context = context;
  }

  LspEntry.Purpose purpose() {
    return purpose;
  }

  /** Returns what it asked for when it was last looked at, if we steer it. */
  Optional<PathRequest> request() {
    return Optional.ofNullable(tracker).map(PathTracker::request);
  }

  /** Returns the reservation of the path that a flow is to have. */
  Optional<Reservation> target() {
    return Optional.ofNullable(tracker).flatMap(PathTracker::target);
  }

  /** Returns whether the PCC has taken a path that was found for the flow as it is. */
  boolean hasTaken(FlowSpec flow) {
    return lsp.machine.isSettled()
        && told.equals(target())
        && told.filter(path -> path.spec().equals(flow)).isPresent();
  }

  void stop() {
    if (tracker != null) {
      tracker.stop();
      tracker = null;
    }
    purpose = LspEntry.Purpose.NONE;
  }

  void review() {
    Message report = lsp.reported().message();
    if (!lsp.isDelegated()
        || !lsp.peer.can(Capabilities.Mode.UPDATES)
        || PathRequestReader.plane(report).filter(lsp.peer.depths()::containsKey).isEmpty()) {
      LspEntry.Purpose last = purpose;
      stop();
      purpose = returned ? last : purpose;
    } else {
      try {
        steer(lsp.peer.reader.read(report, lsp.account.spec()));
      } catch (Refusal refusal) {
        stop();
        refuse(refusal);
      }
    }
    context.groups().groupOf(lsp).ifPresent(DisjointGroup::review);
  }

  private void refuse(Refusal refusal) {
    purpose = new LspEntry.Purpose(null, null, refusal.reason());
    if (refusal.error == null) {
      if (managed) {
        lsp.machine.want(Updates.of(lsp, null));
      }
    } else if (!lsp.peer.has(Dialect.Trait.OWN_DELEGATION)) {
      purpose = new LspEntry.Purpose(null, null, "its delegation is returned: " + refusal.reason());
      returned = true;
      lsp.machine.on(LspEvent.UNSUPPORTED);
    }
  }

  private void steer(PathRequest request) throws Refusal {
    Optional<DisjointGroup> group = context.groups().groupOf(lsp);
    if (request.disjoint() != null && group.isEmpty()) {
      throw Refusal.unsupported("it cannot join its disjoint association");
    }
    managed = true;
    returned = false;
    if (tracker == null) {
      tracker = new PathTracker(lsp, request);
    }
    PathTracker current = tracker;
    current.follow(request);
    group.ifPresent(DisjointGroup::review);
    (group.isPresent() ? group.get().answerFor(lsp) : current.answer())
        .ifPresent(found -> give(found, current));
  }

  private void give(Found found, PathTracker from) {
    Service service = from.request().service();
    LspPath path = found instanceof LspPath usable ? usable : null;
    if (path != null && !LspPath.same(lsp.sids(), path.sids())) {
      routesLag =
          lsp.peer.has(Dialect.Trait.WATCHES_FIRST_LABEL)
              && LspPath.differOnlyLater(lsp.sids(), path.sids());
    }
    purpose =
        new LspEntry.Purpose(
            service == null ? null : service.name(),
            path == null ? null : from.instance(),
            path == null ? ((Refusal) found).reason() : shortfall(path, from.request()));
    told = from.target();
    if (from.hasNewBudgets()) {
      lsp.machine.insistOn(Updates.of(lsp, path));
    } else {
      lsp.machine.want(Updates.of(lsp, path));
    }
  }

  private @Nullable String shortfall(LspPath path, PathRequest request) {
    if (routesLag) {
      return "FRR's routes may keep its old labels, since the first one has not changed";
    }
    if (!DisjointFinder.achieves(path, request.disjointness())) {
      return "its path is not known to be as disjoint as it asks";
    }
    if (path.relaxed()) {
      return "no path has all that it prefers";
    }
    return request.limits().ignored().isEmpty()
        ? null
        : "an optional constraint of it is not supported";
  }
}
