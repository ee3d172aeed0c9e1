package io.catsteer.pcep;

import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Srp;
import java.util.ArrayList;
import java.util.List;

/** Builds and describes PCErr messages. */
final class Errors {
  private Errors() {}

  /** An RP goes before the error (RFC 5440 §6.7), and an LSP after it (RFC 8231 §8.5). */
  static Message about(Message cause, ErrorCode error, boolean errorFirst) {
    List<PcepObject> objects = new ArrayList<>();
    cause
        .first(Rp.class)
        .ifPresent(rp -> objects.add(new Rp(rp.flags(), rp.requestId(), List.of())));
    if (cause.type() == MessageType.UPDATE || cause.type() == MessageType.INITIATE) {
      cause
          .first(Srp.class)
          .ifPresent(srp -> objects.add(new Srp(srp.remove(), srp.id(), List.of())));
    }
    objects.add(errorFirst ? 0 : objects.size(), new ErrorObject(error, List.of()));
    if (cause.type() == MessageType.REPORT) {
      cause
          .first(Lsp.class)
          .ifPresent(lsp -> objects.add(new Lsp(lsp.plspId(), lsp.flags(), List.of())));
    }
    return Message.of(MessageType.ERROR, objects);
  }

  static Message bare(ErrorCode error) {
    return Message.of(MessageType.ERROR, new ErrorObject(error, List.of()));
  }

  static String describe(Message error) {
    return error
        .first(ErrorObject.class)
        .map(object -> object.code().toString())
        .orElse("an empty PCErr");
  }
}
