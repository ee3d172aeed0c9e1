package io.catsteer.pce;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.catsteer.pcep.PcepSession;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Numbers the updates and initiations of one session, and matches errors to them by SRP-ID. */
final class Orders {
  private static final long LAST_SRP_ID = 0xFFFF_FFFEL;

  private final PcepSession session;
  private final BiMap<Long, LspEntry> unanswered = HashBiMap.create();
  private long srpId;

  Orders(PcepSession session) {
    this.session = session;
  }

  /** Returns the SRP object of an order, which gets its number when it is sent. */
  static Srp srp(boolean remove, DataPlane plane) {
    return new Srp(remove, 0, List.of(SetupType.of(plane)));
  }

  static long srpId(Message message) {
    return message.first(Srp.class).map(Srp::id).orElse(0L);
  }

  /** RFC 8281 §6. */
  static Message claim(LspEntry lsp) {
    return Message.of(
        MessageType.INITIATE, srp(false, lsp.plane()), new Lsp(lsp.plspId(), 0, List.of()));
  }

  /** RFC 8281 §5.4. */
  static Message deletion(LspEntry lsp) {
    return Message.of(
        MessageType.INITIATE,
        srp(true, lsp.plane()),
        new Lsp(lsp.plspId(), Lsp.DELEGATE, List.of()));
  }

  /** RFC 8231 §5.7.3. An update needs an ERO, and an empty one would say that there is no path. */
  static Message handBack(LspEntry lsp) {
    return Message.of(
        MessageType.UPDATE,
        srp(false, lsp.plane()),
        new Lsp(lsp.plspId(), lsp.isEnabled() ? Lsp.ADMINISTRATIVE : 0, List.of()),
        lsp.reported().message().get(Ero.class));
  }

  /** Sends an order, and returns its SRP-ID. One LSP a message suits every PCC. */
  long send(LspEntry lsp, Message order) {
    srpId = srpId % LAST_SRP_ID + 1;
    unanswered.forcePut(srpId, lsp);
    Srp srp = order.get(Srp.class);
    List<Message.Part> parts = new ArrayList<>(order.parts());
    parts.set(0, new Message.Part(new Srp(srp.remove(), srpId, srp.tlvs()), false, false));
    session.send(new Message(order.code(), parts));
    return srpId;
  }

  void forget(LspEntry lsp) {
    unanswered.inverse().remove(lsp);
  }

  /** FRR answers a PCInitiate whose policy is taken with a report of the LSP that has it. */
  void checkAnswer(LspEntry reported, Message report) {
    LspEntry asked = unanswered.get(srpId(report));
    if (asked != null && !asked.equals(reported)) {
      asked.failed("the PCC kept " + reported.name + ", which has the same color and endpoint");
    }
  }

  /** Takes a PCErr. The error follows its SRPs in RFC 8231 §6.3, and goes before them in FRR. */
  void error(Message message, LspTable table) {
    Optional<ErrorCode> code = message.first(ErrorObject.class).map(ErrorObject::code);
    boolean named = false;
    for (Message.Part part : Lists.reverse(message.parts())) {
      if (part.object() instanceof ErrorObject error) {
        code = Optional.of(error.code());
      } else if (part.object() instanceof Srp srp) {
        named = true;
        refused(unanswered.get(srp.id()), code, table);
      } else if (part.object() instanceof Lsp lsp && message.first(Srp.class).isEmpty()) {
        named = true;
        refused(table.numbered(lsp.plspId()), code, table);
      }
    }
    if (!named && unanswered.size() == 1 && message.first(Rp.class).isEmpty()) {
      refused(Iterables.getOnlyElement(unanswered.values()), code, table);
    }
  }

  private static void refused(@Nullable LspEntry lsp, Optional<ErrorCode> code, LspTable table) {
    if (lsp != null) {
      lsp.failed(code.map(ErrorCode::toString).orElse("an empty PCErr"));
      if (code.equals(Optional.of(ErrorCode.UNKNOWN_PLSP_ID))) {
        table.unbind(lsp);
      }
    }
  }
}
