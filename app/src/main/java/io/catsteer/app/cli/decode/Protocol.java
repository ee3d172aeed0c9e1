package io.catsteer.app.cli.decode;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** A protocol whose messages {@code decode} can print. */
interface Protocol {
  /**
   * Something wrong in a message.
   *
   * @param offset from the start of the message
   * @param scope what a receiver does about it, as a keyword
   */
  record Fault(int offset, String reason, String scope) {}

  String name();

  /** Returns the length that a header at this place gives, or -1 if no message starts here. */
  int length(byte[] stream, int at);

  /** Adds to {@code fields} what can be read of the octets, whatever they are. */
  List<Fault> decode(byte[] message, ObjectNode fields);
}
