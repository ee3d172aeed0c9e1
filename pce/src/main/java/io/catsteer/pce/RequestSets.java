package io.catsteer.pce;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Svec;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.RequestMissing;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;

/** Holds back the requests that an SVEC names until all have come (RFC 5440 §7.13.3). */
final class RequestSets {
  private static final int MOST_SETS = 1000;

  /** Link, node and SRLG, and the three of RFC 8306 and RFC 8685. Any other is to be ignored. */
  private static final int ASSIGNED_FLAGS = 0x3F;

  /** Requests that are answered together, and the flags of their SVECs. */
  record Batch(List<Message> requests, int flags) {}

  private static final class Incomplete {
    final Set<Long> ids = new LinkedHashSet<>();
    final Map<Long, Message> requests = new LinkedHashMap<>();
    int flags;
  }

  private final PccPeer peer;
  private final List<Incomplete> sets = new ArrayList<>();

  RequestSets(PccPeer peer) {
    this.peer = peer;
  }

  static long id(Message request) {
    return request.get(Rp.class).requestId();
  }

  /** Takes a request, and returns what can now be answered. */
  Optional<Batch> add(Message request) {
    request.all(Svec.class).stream()
        .filter(svec -> !svec.requestIds().isEmpty())
        .forEach(this::expect);
    Incomplete set =
        sets.stream().filter(each -> each.ids.contains(id(request))).findFirst().orElse(null);
    if (set == null) {
      return Optional.of(new Batch(List.of(request), 0));
    }
    set.requests.put(id(request), request);
    if (set.requests.size() < set.ids.size()) {
      return Optional.empty();
    }
    sets.remove(set);
    return Optional.of(new Batch(List.copyOf(set.requests.values()), set.flags));
  }

  /** Sets that overlap become one with the flags of all, which is stricter and so safe. */
  private void expect(Svec svec) {
    List<Incomplete> overlapping =
        sets.stream().filter(each -> !Collections.disjoint(each.ids, svec.requestIds())).toList();
    Incomplete set = overlapping.isEmpty() ? start() : overlapping.get(0);
    set.ids.addAll(svec.requestIds());
    set.flags |= svec.flags() & ASSIGNED_FLAGS;
    for (Incomplete other : Iterables.skip(overlapping, 1)) {
      sets.remove(other);
      set.ids.addAll(other.ids);
      set.requests.putAll(other.requests);
      set.flags |= other.flags;
    }
  }

  private Incomplete start() {
    if (sets.size() >= MOST_SETS) {
      giveUp(sets.get(0));
    }
    Incomplete set = new Incomplete();
    sets.add(set);
    Future<?> unused = peer.context.after(LspMachine.PATIENCE, () -> giveUp(set));
    return set;
  }

  private void giveUp(Incomplete set) {
    if (sets.remove(set)) {
      cancel(set.requests.values(), Sets.difference(set.ids, set.requests.keySet()));
    }
  }

  /** Tells the PCC that these requests get no answer for the lack of others. */
  void cancel(Collection<Message> requests, Collection<Long> missing) {
    List<Tlv> tlvs = missing.stream().limit(MOST_SETS).<Tlv>map(RequestMissing::new).toList();
    for (Message request : requests) {
      Rp rp = request.get(Rp.class);
      peer.session.send(
          Message.of(
              MessageType.ERROR,
              new Rp(rp.flags(), rp.requestId(), List.of()),
              new ErrorObject(ErrorCode.SYNCHRONISED_REQUEST_MISSING, tlvs)));
    }
  }
}
