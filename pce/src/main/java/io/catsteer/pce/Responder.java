package io.catsteer.pce;

import static java.util.Objects.requireNonNull;

import io.catsteer.path.detnet.BoundedPath;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject.Notification;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.Tlv.Disjointness;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers each request of one PCC with a path, a NO-PATH or a PCErr. */
final class Responder {
  private static final Logger LOG = LoggerFactory.getLogger(Responder.class);
  private static final int MOST_WAITING = 10_000;

  private final PccPeer peer;
  private final PceContext context;
  private final RequestSets sets;

  /** The requests that wait for a search or for the first topology, by ID. */
  private final Map<Long, Message> waiting = new HashMap<>();

  Responder(PccPeer peer, PceContext context) {
    this.peer = peer;
    this.context = context;
    sets = new RequestSets(peer);
  }

  void request(Message request) {
    boolean room = waiting.size() < MOST_WAITING;
    if (context.isReady() && room) {
      sets.add(request).ifPresent(this::submit);
    } else if (!peer.has(Dialect.Trait.NO_PATH_IS_FINAL)) {
      String reason = room ? "the PCE has no topology yet" : "too many requests are waiting";
      send(request, null, new Refusal(NoPathVector.PCE_UNAVAILABLE, reason));
    } else if (room) {
      waiting.put(RequestSets.id(request), request);
    }
  }

  /** Takes up the requests that have waited for the first topology. */
  void resume() {
    List<Message> early = List.copyOf(waiting.values());
    waiting.clear();
    early.forEach(this::request);
  }

  /** A PCC may cancel its requests (RFC 5440 §7.14). */
  void notified(Message message) {
    if (message.all(Notification.class).stream()
        .anyMatch(each -> each.type() == 1 && each.value() == 1)) {
      message.all(Rp.class).forEach(rp -> waiting.remove(rp.requestId()));
    }
  }

  private void submit(RequestSets.Batch batch) {
    batch.requests().forEach(request -> waiting.put(RequestSets.id(request), request));
    if (batch.flags() != 0) {
      search(batch);
    } else {
      batch.requests().forEach(request -> search(new RequestSets.Batch(List.of(request), 0)));
    }
  }

  private void search(RequestSets.Batch batch) {
    context.searcher().submit(Searcher.Lane.REQUEST, () -> job(batch));
  }

  private boolean isWanted(Message request) {
    return peer.isUp() && waiting.containsKey(RequestSets.id(request));
  }

  private Searcher.@Nullable Job job(RequestSets.Batch batch) {
    List<Message> messages = batch.requests().stream().filter(this::isWanted).toList();
    List<PathRequest> requests = new ArrayList<>();
    Set<DisjointFinder.Fixed> fixed = new LinkedHashSet<>();
    for (Message message : messages) {
      try {
        PathRequest request = read(message, batch);
        if (request.disjoint() != null) {
          fixed.addAll(
              context
                  .groups()
                  .named(request.disjoint())
                  .pathsBesides(peer, Replies.plspId(message)));
        }
        requests.add(request);
      } catch (Refusal refusal) {
        refuseAll(messages, message, refusal);
        return null;
      }
    }
    if (requests.isEmpty()) {
      return null;
    }
    return batch.flags() == 0 && requests.get(0).disjoint() == null
        ? single(messages.get(0), requests.get(0))
        : disjoint(messages, requests, List.copyOf(fixed), batch.flags());
  }

  private PathRequest read(Message message, RequestSets.Batch batch) throws Refusal {
    new Replies(peer, message).checkSupported();
    PathRequest request = peer.reader.read(message, FlowSpec.of(message));
    if (batch.flags() != 0) {
      DisjointFinder.check(request);
    }
    if ((batch.flags() & ~DisjointFinder.KINDS) != 0) {
      throw Refusal.unsupported("paths can be diverse only by link, node and SRLG");
    }
    if (batch.requests().size() > DisjointFinder.MOST_PATHS) {
      throw Refusal.unsupported(
          "at most " + DisjointFinder.MOST_PATHS + " paths can be kept disjoint");
    }
    return request;
  }

  /** The others of a set fail with the one (RFC 5440 §7.13.3). */
  private void refuseAll(List<Message> messages, Message faulty, Refusal refusal) {
    answer(faulty, null, refusal);
    List<Message> others = messages.stream().filter(this::isWanted).toList();
    if (refusal.error == null) {
      others.forEach(
          other -> answer(other, null, new Refusal("another request of its set has no path")));
    } else {
      others.forEach(other -> waiting.remove(RequestSets.id(other)));
      sets.cancel(others, List.of(RequestSets.id(faulty)));
    }
  }

  private Searcher.Job single(Message message, PathRequest request) {
    FlowSpec spec = request.flow();
    int ends = PathFinder.ends(request);
    if (spec == null) {
      return new Searcher.Job(
          request.service(),
          ends,
          finder -> finder.segments(request),
          found -> answer(message, request, InstanceChoice.once(peer, request, found)));
    }
    List<BoundedPath> others =
        context.reservations().ledger.besides(FlowOwners.of(peer, message, request).account());
    return new Searcher.Job(
        request.service(),
        ends,
        finder -> new FlowFinder(finder, request, spec).search(others),
        found -> reserve(message, request, InstanceChoice.once(peer, request, found)));
  }

  private void reserve(Message message, PathRequest request, Found found) {
    if (!(found instanceof LspPath path) || !isWanted(message)) {
      answer(message, request, found);
      return;
    }
    Reservations reservations = context.reservations();
    reservations
        .grant(FlowOwners.of(peer, message, request), requireNonNull(request.flow()), path)
        .ifPresentOrElse(
            granted -> {
              reservations.offer(granted);
              reservations.ledger.whenWritten(() -> answer(message, request, path));
            },
            () -> search(new RequestSets.Batch(List.of(message), 0)));
  }

  /** What an SVEC asks for is always strict. */
  private Searcher.Job disjoint(
      List<Message> messages,
      List<PathRequest> requests,
      List<DisjointFinder.Fixed> fixed,
      int vector) {
    int flags =
        requests.stream()
            .mapToInt(PathRequest::disjointness)
            .reduce(vector == 0 ? 0 : vector | Disjointness.STRICT, (a, b) -> a | b);
    return new Searcher.Job(
        null,
        requests.size(),
        finder -> new DisjointFinder(finder, fixed).together(requests, flags),
        found -> {
          for (int i = 0; i < found.size(); i++) {
            answer(
                messages.get(i),
                requests.get(i),
                enrol(messages.get(i), requests.get(i), found.get(i), flags));
          }
        });
  }

  private Found enrol(Message message, PathRequest request, Found found, int flags) {
    if (!(found instanceof LspPath path) || request.disjoint() == null) {
      return found;
    }
    if ((flags & Disjointness.STRICT) != 0
        && (path.disjointness() & Disjointness.SHORTEST) == 0
        && !DisjointFinder.achieves(path, flags)) {
      return new Refusal(
          NoPathVector.NO_DISJOINT_PATH, "the path of another LSP of its group is not known");
    }
    try {
      context
          .groups()
          .named(request.disjoint())
          .offer(peer.address(), Replies.plspId(message), request, path);
      return path;
    } catch (Refusal refusal) {
      return refusal;
    }
  }

  private void answer(Message message, @Nullable PathRequest request, Found found) {
    if (waiting.remove(RequestSets.id(message)) != null) {
      send(message, request, found);
    }
  }

  private void send(Message message, @Nullable PathRequest request, Found found) {
    Replies replies = new Replies(peer, message);
    if (!(found instanceof Refusal refusal)) {
      context.countReply(true);
      peer.session.send(replies.path((LspPath) found, requireNonNull(request)));
    } else if (refusal.error != null) {
      LOG.debug("PCC {}: not supported: {}", peer.address(), refusal.reason());
      peer.session.refuse(message, refusal.error);
    } else {
      LOG.debug("PCC {}: no path: {}", peer.address(), refusal.reason());
      context.countReply(false);
      peer.session.send(replies.noPath(refusal));
    }
  }
}
