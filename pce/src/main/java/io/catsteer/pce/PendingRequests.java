package io.catsteer.pce;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.catsteer.pcep.PcepSession;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.Tlv.LspErrorCode;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.srpolicy.model.DataPlane;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Gives a PCC updates and initiations, and matches its answers to them by SRP-ID. */
final class PendingRequests {
  /** How long after a failure the same order is given again. */
  private static final Duration RETRY = Duration.ofSeconds(30);

  private static final long LAST_SRP_ID = 0xFFFF_FFFEL;

  private final PcepSession session;
  private final BiConsumer<Duration, Runnable> timer;
  private final Map<Long, LspEntry> bySrp = new HashMap<>();
  private long srpId;

  PendingRequests(PcepSession session, BiConsumer<Duration, Runnable> timer) {
    this.session = session;
    this.timer = timer;
  }

  void reported(LspEntry entry, Message report) {
    LspEntry asked = bySrp.get(report.first(Srp.class).map(Srp::id).orElse(0L));
    Optional<LspErrorCode> error = report.get(Lsp.class).tlv(LspErrorCode.class);
    if (asked != null && asked != entry) {
      failed(asked, "the PCC kept " + entry.name + ", which has the same color and endpoint");
    } else if (asked != null && error.isPresent()) {
      failed(entry, "the PCC reported LSP error " + error.get().code());
    } else if (asked != null) {
      answered(entry);
    }
  }

  /** The error follows its SRPs in RFC 8231 §6.3, and goes before them in FRR. */
  void error(Message message, LspTable table) {
    String cause =
        message
            .first(ErrorObject.class)
            .map(error -> error.code().toString())
            .orElse("an empty PCErr");
    boolean named = false;
    for (Message.Part part : Lists.reverse(message.parts())) {
      if (part.object() instanceof ErrorObject error) {
        cause = error.code().toString();
      } else if (part.object() instanceof Srp srp) {
        named = true;
        failed(bySrp.get(srp.id()), cause);
      } else if (part.object() instanceof Lsp lsp && message.first(Srp.class).isEmpty()) {
        named = true;
        failed(table.numbered(lsp.plspId()), cause);
      }
    }
    if (!named && bySrp.size() == 1 && message.first(Rp.class).isEmpty()) {
      failed(Iterables.getOnlyElement(bySrp.values()), cause);
    }
  }

  void failed(@Nullable LspEntry entry, String cause) {
    if (entry != null) {
      answered(entry);
      entry.lastError = cause;
      if (!entry.resting) {
        entry.resting = true;
        timer.accept(RETRY, () -> retry(entry));
      }
    }
  }

  private static void retry(LspEntry entry) {
    entry.resting = false;
    if (entry.awaited == 0) {
      entry.order = null;
    }
  }

  void answered(LspEntry entry) {
    bySrp.remove(entry.awaited);
    entry.awaited = 0;
  }

  /** Sends a PCUpd, unless the PCC has this path already or has been told. */
  void update(LspEntry entry, DataPlane plane, List<PcepObject> objects) {
    LspEntry.Order order = new LspEntry.Order(MessageType.UPDATE, false, objects);
    boolean first = entry.order == null || entry.order.type() != MessageType.UPDATE;
    if (first && entry.agreesWith(objects)) {
      entry.order = order;
    } else {
      give(entry, plane, order);
    }
  }

  /**
   * Sends an order, unless it is the one that was given last. One LSP a message suits every PCC.
   */
  void give(LspEntry entry, DataPlane plane, LspEntry.Order order) {
    if (order.equals(entry.order)) {
      return;
    }
    answered(entry);
    srpId = srpId % LAST_SRP_ID + 1;
    entry.order = order;
    entry.awaited = srpId;
    bySrp.put(srpId, entry);
    List<PcepObject> objects = new ArrayList<>(order.objects());
    objects.add(0, new Srp(order.remove(), srpId, List.of(SetupType.of(plane))));
    session.send(Message.of(order.type(), objects));
  }
}
