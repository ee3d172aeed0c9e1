package io.catsteer.bgp;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.catsteer.bgp.Delivery.Outcome;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.MessageEncoder;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumSet;
import java.util.Set;

/**
 * What one established session has been sent and is still owed, as bits for the slots of the RIB. A
 * change only sets a bit, and a route is encoded when the socket has room. So a slow peer costs no
 * more memory than a quick one, and skips to the latest state.
 *
 * <p>Sending goes in rounds: announcements, then withdrawals, then End-of-RIB. A replacement thus
 * comes before the withdrawal of what it replaces, and churn starves nothing. Announcements keep
 * the order of the changes, unless the peer has fallen far behind.
 */
final class Outbound {
  /** After so many batches, the other peers and the timers get a turn. */
  private static final int BATCHES_PER_TURN = 16;

  /** How many waiting changes keep their order. */
  private static final int ORDERED = 16_384;

  private enum Phase {
    ANNOUNCE,
    WITHDRAW,
    BETWEEN_ROUNDS
  }

  final Session session;

  private final Shared shared;
  private final Rib rib;
  private final PeerHistory history;
  private final ExportPolicy policy;
  private final UpdateWriter writer;
  private final BitSet toAnnounce = new BitSet();
  private final Deque<Destination> inOrder = new ArrayDeque<>();
  private final BitSet toWithdraw = new BitSet();

  /** The part of {@link #toWithdraw} from before this round, whose replacements are in it. */
  private final BitSet withdrawThisRound = new BitSet();

  private final BitSet sent = new BitSet();
  private final BitSet withheld = new BitSet();
  private final Set<Family> endOfRibOwed;
  private final Set<Family> endOfRibNextRound = EnumSet.noneOf(Family.class);
  private final Set<Family> endOfRibThisRound = EnumSet.noneOf(Family.class);
  private Phase phase = Phase.BETWEEN_ROUNDS;
  private int orderedThisRound;
  private int cursor;
  private boolean scheduled;
  private boolean sentPathReport;

  Outbound(Session session, SpeakerConfig local, Peer peer, Shared shared) {
    Agreement agreement = session.agreement();
    this.session = session;
    this.shared = shared;
    rib = shared.rib;
    history = peer.history;
    policy = new ExportPolicy(peer, local.isExternal(peer.config), agreement);
    writer = shared.writerFor(UpdateWriter.Dialect.of(local, peer.config, agreement));
    endOfRibOwed = EnumSet.copyOf(agreement.families());
    policy.setHeadends(shared.headends);
    session.connection.whenWritable(this::wake);
    rib.attach(this);
    rib.forEach(this::note);
  }

  /** Notes that a destination has a new best route, or none. */
  void changed(Destination destination) {
    note(destination);
    if (toAnnounce.get(destination.slot) && inOrder.size() < ORDERED) {
      inOrder.add(destination);
    }
  }

  private void note(Destination destination) {
    int slot = destination.slot;
    boolean wanted = isWanted(destination);
    boolean unwanted = !wanted && sent.get(slot);
    withheld.clear(slot);
    toAnnounce.set(slot, wanted);
    toWithdraw.set(slot, unwanted);
    if (!unwanted) {
      withdrawThisRound.clear(slot);
    }
    if (wanted || unwanted) {
      wake();
    }
  }

  void headendsChanged() {
    if (policy.setHeadends(shared.headends)) {
      rib.forEach(
          destination -> {
            boolean has = sent.get(destination.slot) && !toWithdraw.get(destination.slot);
            if (!has || !isWanted(destination)) {
              note(destination);
            }
          });
    }
  }

  /** Answers a ROUTE-REFRESH. */
  void resend(Family family) {
    for (int slot = sent.nextSetBit(0); slot >= 0; slot = sent.nextSetBit(slot + 1)) {
      if (rib.at(slot).nlri.family() == family) {
        note(rib.at(slot));
      }
    }
  }

  boolean owesAnnouncement(int slot) {
    return toAnnounce.get(slot);
  }

  boolean owesEndOfRib(Family family) {
    return endOfRibOwed.contains(family);
  }

  /** Sends End-of-RIB behind all that is owed now. */
  void sendEndOfRib(Family family) {
    endOfRibOwed.remove(family);
    endOfRibNextRound.add(family);
    wake();
  }

  Outcome outcome(HeldRoute best, int slot) {
    Outcome objection = policy.objection(best);
    if (objection != null) {
      return objection;
    }
    if (withheld.get(slot)) {
      return canTakeNextHop(best) ? Outcome.TOO_LARGE : Outcome.IPV6_NEXT_HOP;
    }
    return toAnnounce.get(slot) ? Outcome.QUEUED : Outcome.SENT;
  }

  boolean isOwnOnly() {
    return policy.isOwnOnly();
  }

  boolean hasSentPathReport() {
    return sentPathReport;
  }

  int routesSent() {
    return sent.cardinality();
  }

  int routesWithheld() {
    return withheld.cardinality();
  }

  void close() {
    rib.detach(this);
    for (int slot = sent.nextSetBit(0); slot >= 0; slot = sent.nextSetBit(slot + 1)) {
      rib.release(rib.at(slot));
    }
  }

  private boolean isWanted(Destination destination) {
    HeldRoute best = destination.best();
    return best != null && policy.objection(best) == null;
  }

  private boolean canTakeNextHop(HeldRoute route) {
    return route.nlri().family() != Family.IPV4_UNICAST
        || !route.nextHop().isIpv6()
        || session.agreement().ipv6NextHop();
  }

  private void wake() {
    if (!scheduled) {
      scheduled = true;
      // Unlike a plain task, a scheduled one lets the event loop serve its sockets first.
      shared.transport.loop().schedule(this::takeTurn, 0, NANOSECONDS);
    }
  }

  private void takeTurn() {
    scheduled = false;
    for (int i = 0; i < BATCHES_PER_TURN; i++) {
      if (!session.connection.isWritable() || !hasWork()) {
        return;
      }
      while (shared.batch.hasRoom() && hasWork()) {
        step();
      }
      shared.batch.sendTo(session.connection);
    }
    wake();
  }

  private boolean hasWork() {
    return phase != Phase.BETWEEN_ROUNDS
        || !inOrder.isEmpty()
        || !toAnnounce.isEmpty()
        || !toWithdraw.isEmpty()
        || !endOfRibNextRound.isEmpty();
  }

  /** Adds at most one UPDATE, or the End-of-RIB markers, to the batch. */
  private void step() {
    if (orderedThisRound > 0) {
      orderedThisRound--;
      int next = inOrder.remove().slot;
      if (toAnnounce.get(next)) {
        announce(rib.at(next));
      }
      return;
    }
    int slot = (phase == Phase.ANNOUNCE ? toAnnounce : withdrawThisRound).nextSetBit(cursor);
    if (phase == Phase.BETWEEN_ROUNDS || slot < 0) {
      nextPhase();
      return;
    }
    cursor = slot + 1;
    if (phase == Phase.ANNOUNCE) {
      announce(rib.at(slot));
    } else {
      withdraw(rib.at(slot));
    }
  }

  private void nextPhase() {
    cursor = 0;
    switch (phase) {
      case BETWEEN_ROUNDS -> {
        endOfRibThisRound.addAll(endOfRibNextRound);
        endOfRibNextRound.clear();
        withdrawThisRound.or(toWithdraw);
        orderedThisRound = inOrder.size();
        phase = Phase.ANNOUNCE;
      }
      case ANNOUNCE -> phase = Phase.WITHDRAW;
      case WITHDRAW -> {
        for (Family family : endOfRibThisRound) {
          shared.batch.add(MessageEncoder.endOfRib(family));
        }
        endOfRibThisRound.clear();
        phase = Phase.BETWEEN_ROUNDS;
      }
    }
  }

  private void announce(Destination destination) {
    int slot = destination.slot;
    HeldRoute route = requireNonNull(destination.best());
    toAnnounce.clear(slot);
    byte[] update = writer.update(route, slot, session.agreement().routerId(), rib::isOwed);
    if (update.length > session.agreement().maxLength() || !canTakeNextHop(route)) {
      // RFC 8654 §4: the peer must not go on using an older version.
      withheld.set(slot);
      toWithdraw.set(slot, sent.get(slot));
      history.routeProblem(destination.nlri, "withheld, since " + outcome(route, slot));
      return;
    }
    shared.batch.add(update);
    sentPathReport |= destination.nlri.isPathReport();
    if (!sent.get(slot)) {
      sent.set(slot);
      destination.holders++;
    }
  }

  private void withdraw(Destination destination) {
    shared.batch.add(MessageEncoder.withdraw(destination.nlri));
    toWithdraw.clear(destination.slot);
    withdrawThisRound.clear(destination.slot);
    sent.clear(destination.slot);
    rib.release(destination);
  }
}
