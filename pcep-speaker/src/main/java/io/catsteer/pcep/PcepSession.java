package io.catsteer.pcep;

import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject.Open;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.Optional;

/** An open session. Any thread may use it; what is sent after its end is dropped. */
public interface PcepSession {
  IpAddress peer();

  /** Returns our own address on the connection. */
  IpAddress local();

  /** Returns what both ends offered. */
  Capabilities agreed();

  /** Returns the peer's Open, for what {@link #agreed} does not tell. */
  default Optional<Open> peerOpen() {
    return Optional.empty();
  }

  /**
   * Sends a message.
   *
   * @throws IllegalArgumentException if it cannot be encoded
   */
  void send(Message message);

  /** Answers something that was received with a PCErr. */
  void refuse(Message cause, ErrorCode error);

  /** Sends a Close and hangs up. The reason is for our own listener and log. */
  void close(String reason);
}
