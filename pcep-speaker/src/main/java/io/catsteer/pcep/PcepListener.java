package io.catsteer.pcep;

import io.catsteer.pcep.message.Message;

/** Hears of sessions, in order, on the executor that it was given with. */
public interface PcepListener {
  void up(PcepSession session);

  /**
   * A PCErr or PCNtf has come, or one request, reply, report, update or initiation. The last five
   * have every object that the RFCs demand of them.
   */
  void received(PcepSession session, Message message);

  /** A connection has ended, whether or not its session came up. */
  void down(PcepSession session, String reason);
}
