package io.catsteer.pce;

import io.catsteer.path.Topology;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One disjoint association. Its delegated LSPs are routed together, and around all its others. */
final class DisjointGroup {
  /**
   * A path that may be in use, though no session reports it.
   *
   * @param lsp its name if its session has ended; empty if it is the answer to a request
   */
  private record Unreported(IpAddress pcc, String lsp, int plspId, DisjointFinder.Fixed path) {}

  private record Question(
      Topology topology,
      List<LspEntry> lsps,
      List<PathRequest> requests,
      List<DisjointFinder.Fixed> fixed) {}

  /** All but the P flag, which each member has for itself. */
  final int flags;

  private final PceContext context;
  private final Map<LspEntry, Association> members = new LinkedHashMap<>();
  private final List<Unreported> unreported = new ArrayList<>();
  private final Map<LspEntry, Found> answers = new HashMap<>();
  private @Nullable Question answered;
  private boolean searching;

  DisjointGroup(PceContext context, int flags) {
    this.context = context;
    this.flags = flags;
  }

  int size() {
    return members.size();
  }

  boolean isEmpty() {
    return members.isEmpty() && unreported.isEmpty();
  }

  boolean has(LspEntry lsp, Association association) {
    return association.equals(members.get(lsp));
  }

  void join(LspEntry lsp, Association association) {
    members.put(lsp, association);
    unreported.removeIf(
        each ->
            each.pcc().equals(lsp.peer.address())
                && (each.lsp().isEmpty()
                    ? LspPath.same(each.path().sids(), lsp.sids())
                    : each.lsp().equals(lsp.name)));
  }

  void leave(LspEntry lsp, boolean sessionEnded) {
    if (sessionEnded && !lsp.sids().isEmpty()) {
      keep(
          new Unreported(lsp.peer.address(), lsp.name.isEmpty() ? "#" : lsp.name, 0, pathOf(lsp)),
          context.settings().stateTimeout());
    }
    members.remove(lsp);
    answers.remove(lsp);
    changed();
  }

  /** Keeps others off the answer to a request, until it is reported. */
  void offer(IpAddress pcc, int plspId, PathRequest request, LspPath path) {
    unreported.removeIf(each -> isOfferFor(each, pcc, plspId));
    keep(
        new Unreported(
            pcc, "", plspId, new DisjointFinder.Fixed(request.source().name(), path.sids())),
        context.settings().reservationTime());
    changed();
  }

  private static boolean isOfferFor(Unreported path, IpAddress pcc, int plspId) {
    return plspId != 0 && path.plspId() == plspId && path.pcc().equals(pcc);
  }

  private void keep(Unreported path, Duration time) {
    unreported.add(path);
    Future<?> unused = context.after(time, () -> forget(path::equals));
  }

  void forgetUnreported(IpAddress pcc) {
    forget(each -> each.pcc().equals(pcc) && !each.lsp().isEmpty());
  }

  private void forget(Predicate<Unreported> which) {
    if (unreported.removeIf(which)) {
      changed();
    }
  }

  private void changed() {
    members.keySet().forEach(context.agenda()::add);
  }

  /** Returns the paths that the answer to a request must avoid, which its own LSP's is not. */
  List<DisjointFinder.Fixed> pathsBesides(PccPeer peer, int plspId) {
    return fixed(
        lsp -> !(lsp.peer.equals(peer) && lsp.plspId() == plspId),
        each -> !isOfferFor(each, peer.address(), plspId));
  }

  private List<DisjointFinder.Fixed> fixed(Predicate<LspEntry> lsps, Predicate<Unreported> others) {
    return Stream.concat(
            members.keySet().stream()
                .filter(lsps)
                .filter(lsp -> !lsp.sids().isEmpty())
                .map(DisjointGroup::pathOf),
            unreported.stream().filter(others).map(Unreported::path))
        .toList();
  }

  private static DisjointFinder.Fixed pathOf(LspEntry lsp) {
    try {
      return new DisjointFinder.Fixed(
          lsp.peer.reader.source(lsp.reported().message()).name(), lsp.sids());
    } catch (Refusal unknownSource) {
      return new DisjointFinder.Fixed("", lsp.sids());
    }
  }

  Optional<Found> answerFor(LspEntry lsp) {
    return searching ? Optional.empty() : Optional.ofNullable(answers.get(lsp));
  }

  /** Searches again if the members, their paths or the topology have changed. */
  void review() {
    Question now = question();
    if (!searching && !now.equals(answered) && !now.lsps().isEmpty()) {
      searching = true;
      context
          .searcher()
          .submit(answered == null ? Searcher.Lane.REQUEST : Searcher.Lane.FLOW_REPAIR, this::job);
    }
  }

  private Question question() {
    List<LspEntry> steered =
        members.keySet().stream()
            .filter(
                lsp ->
                    lsp.delegation
                        .request()
                        .filter(request -> request.disjoint() != null)
                        .isPresent())
            .toList();
    return new Question(
        context.loop().topology(),
        steered,
        steered.stream().map(lsp -> lsp.delegation.request().orElseThrow()).toList(),
        fixed(lsp -> !steered.contains(lsp), each -> true));
  }

  private Searcher.@Nullable Job job() {
    List.copyOf(members.keySet()).stream()
        .filter(lsp -> lsp.peer.isSteered() && !lsp.initiated)
        .forEach(lsp -> lsp.delegation.review());
    Question asked = question();
    if (asked.lsps().isEmpty()) {
      searching = false;
      return null;
    }
    return new Searcher.Job(
        null,
        asked.lsps().size(),
        finder -> new DisjointFinder(finder, asked.fixed()).forGroup(asked.requests(), flags),
        found -> take(asked, found));
  }

  /** One that cannot be disjoint from the start is told so (RFC 8800 §5.6). */
  private void take(Question asked, List<Found> found) {
    searching = false;
    if (asked.equals(question())) {
      answered = asked;
      for (int i = 0; i < found.size(); i++) {
        LspEntry lsp = asked.lsps().get(i);
        boolean first = answers.put(lsp, found.get(i)) == null;
        if (first
            && found.get(i) instanceof Refusal refusal
            && refusal.flags == NoPathVector.NO_DISJOINT_PATH) {
          lsp.peer.session.refuse(lsp.reported().message(), ErrorCode.CANNOT_JOIN);
        }
      }
    }
    members.keySet().forEach(LspEntry::changed);
  }
}
