package io.catsteer.pce;

import io.catsteer.path.Topology;
import io.catsteer.path.detnet.BoundedPath;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Knows the path that a delegated LSP should have, and searches again when that may have changed.
 */
final class PathTracker {
  private final LspEntry lsp;
  private final PceContext context;
  private final Runnable searchAgain = this::searchAgain;
  private PathRequest request;

  /** That of the last search; null if another is due whatever the topology. */
  private @Nullable Topology searched;

  private Searcher.Lane lane = Searcher.Lane.REQUEST;
  private boolean searching;
  private boolean stopped;

  /** One for each end of the request, or none before the first search for it. */
  private List<Found> found = List.of();

  private @Nullable InstanceChoice choice;

  /** A flow's path, which is chosen once and not by each decision of the loop. */
  private record Admitted(Found path, @Nullable Reservation reservation, boolean anew) {}

  private @Nullable Admitted admitted;

  PathTracker(LspEntry lsp, PathRequest request) {
    this.lsp = lsp;
    this.request = request;
    context = lsp.peer.context;
  }

  PathRequest request() {
    return request;
  }

  Optional<Reservation> target() {
    return Optional.ofNullable(admitted).map(Admitted::reservation);
  }

  /** Returns whether a flow has been given budgets that its report cannot be trusted to show. */
  boolean hasNewBudgets() {
    return admitted != null && admitted.anew();
  }

  @Nullable String instance() {
    return choice == null ? null : choice.instance();
  }

  /** Takes what the LSP asks for now. The members of a disjoint group are searched for together. */
  void follow(PathRequest now) {
    if (!now.equals(request) || (choice != null && !choice.isAttached() && !found.isEmpty())) {
      request = now;
      found = List.of();
      searched = null;
    }
    if (now.service() == null) {
      detach();
    }
    if (!searching && !context.loop().topology().equals(searched) && now.disjoint() == null) {
      searching = true;
      context.searcher().submit(lane, () -> job(true));
    }
  }

  /** Returns its path, unless that waits for a search. An instance's failure waits for none. */
  Optional<Found> answer() {
    if (found.isEmpty() || (searching && (choice == null || admitted != null))) {
      return Optional.empty();
    }
    if (admitted != null) {
      return Optional.of(admitted.path());
    }
    return choice == null ? Optional.of(found.get(0)) : choice.among(found);
  }

  void stop() {
    stopped = true;
    detach();
    context.reservations().cancel(searchAgain);
  }

  private void detach() {
    if (choice != null) {
      choice.stop();
      choice = null;
    }
  }

  private void searchAgain() {
    searched = null;
    context.agenda().add(lsp);
  }

  /** The topology may have changed while it waited, so the LSP is read once more. */
  private Searcher.@Nullable Job job(boolean mayStay) {
    if (!stopped) {
      lsp.delegation.review();
    }
    if (stopped || request.disjoint() != null) {
      searching = false;
      return null;
    }
    searched = context.loop().topology();
    PathRequest asked = request;
    FlowSpec spec = asked.flow();
    if (spec == null) {
      return job(asked, finder -> finder.segments(asked), this::take);
    }
    Reservation held = mayStay ? target().or(lsp.account::inUse).orElse(null) : null;
    if (held != null) {
      return job(
          asked,
          finder -> new FlowFinder(finder, asked, spec).confirm(held),
          paths -> stay(paths, held));
    }
    context.reservations().onRoom(searchAgain);
    List<BoundedPath> others = context.reservations().ledger.besides(lsp.account.owner().account());
    return job(
        asked,
        finder -> new FlowFinder(finder, asked, spec).search(others),
        paths -> admit(paths, spec));
  }

  private Searcher.Job job(
      PathRequest asked, Function<PathFinder, List<Found>> search, Consumer<List<Found>> then) {
    return new Searcher.Job(
        asked.service(),
        PathFinder.ends(asked),
        search,
        paths -> {
          if (!stopped && asked.equals(request)) {
            then.accept(paths);
          } else {
            finish();
          }
        });
  }

  private void take(List<Found> paths) {
    lane =
        paths.stream().anyMatch(LspPath.class::isInstance)
            ? Searcher.Lane.REPAIR
            : Searcher.Lane.RETRY;
    admitted = null;
    watch(paths);
    finish();
  }

  private void stay(List<Found> paths, Reservation held) {
    Found path = InstanceChoice.once(lsp.peer, request, paths);
    if (path instanceof LspPath
        && context.reservations().ledger.of(held.owner().account()).contains(held)) {
      settle(paths, new Admitted(path, held, hasNewBudgets() || lsp.account.hasRivalOf(held)));
    } else {
      context.searcher().submit(lane, () -> job(false));
    }
  }

  private void admit(List<Found> paths, FlowSpec spec) {
    Found best = InstanceChoice.once(lsp.peer, request, paths);
    if (!(best instanceof LspPath path)) {
      settle(paths, new Admitted(best, null, false));
      return;
    }
    Reservation granted =
        context.reservations().grant(lsp.account.owner(), spec, path).orElse(null);
    if (granted == null) {
      context.searcher().submit(lane, () -> job(false));
    } else {
      Found elsewhere = new Refusal("the flow is not on its way there");
      settle(
          paths.stream().map(each -> each.equals(path) ? each : elsewhere).toList(),
          new Admitted(path, granted, true));
    }
  }

  private void settle(List<Found> paths, Admitted result) {
    admitted = result;
    lane = result.reservation() == null ? Searcher.Lane.RETRY : Searcher.Lane.FLOW_REPAIR;
    if (result.reservation() != null) {
      context.reservations().cancel(searchAgain);
    }
    watch(paths);
    context.reservations().ledger.whenWritten(this::finish);
  }

  private void watch(List<Found> paths) {
    found = paths;
    if (request.service() != null) {
      choice = InstanceChoice.follow(lsp, request, paths, choice, this::decided);
    }
  }

  /** A flow needs a search when its instance has failed, or when it has none and one is back. */
  private void decided() {
    if (admitted != null && (admitted.reservation() == null) != (instance() == null)) {
      searched = null;
    }
    lsp.changed();
  }

  private void finish() {
    searching = false;
    if (!stopped) {
      lsp.changed();
    }
  }
}
