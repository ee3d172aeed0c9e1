package io.catsteer.pcep;

import com.google.common.cache.CacheBuilder;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.Tlv.SetupType;
import java.util.Map;
import java.util.Optional;

/** Checks that each answer has the path setup type of what it answers (RFC 8408 §5). */
final class SetupTypes {
  static final int RSVP_TE = 0;

  /** A peer that never answers must not fill the memory. */
  private static final int MOST_UNANSWERED = 100_000;

  /** By request ID at a PCC, and by SRP-ID at a PCE. */
  private final Map<Long, Integer> asked =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumSize(MOST_UNANSWERED)
          .<Long, Integer>build()
          .asMap();

  static int of(Message item) {
    return item.first(Rp.class)
        .flatMap(rp -> rp.tlv(SetupType.class))
        .or(() -> item.first(Srp.class).flatMap(srp -> srp.tlv(SetupType.class)))
        .map(SetupType::type)
        .orElse(RSVP_TE);
  }

  void sent(Message message) {
    MessageType type = message.type();
    if (type == MessageType.REQUEST || type == MessageType.UPDATE || type == MessageType.INITIATE) {
      message.split().forEach(item -> id(item).ifPresent(id -> asked.put(id, of(item))));
    }
  }

  void received(Message item) throws Violation {
    boolean answer = item.type() == MessageType.REPLY || item.type() == MessageType.REPORT;
    if (answer && id(item).map(asked::remove).filter(type -> type != of(item)).isPresent()) {
      throw Violation.fatal(ErrorCode.MISMATCHED_SETUP_TYPE);
    }
  }

  private static Optional<Long> id(Message item) {
    return item.first(Rp.class).map(Rp::requestId).or(() -> item.first(Srp.class).map(Srp::id));
  }
}
