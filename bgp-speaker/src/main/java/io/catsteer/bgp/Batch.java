package io.catsteer.bgp;

import io.catsteer.bgp.message.Message;

/** Messages gathered for one write. One array serves every peer in turn. */
final class Batch {
  private static final int TARGET = 64 * 1024;

  private final byte[] octets = new byte[TARGET + Message.MAX_EXTENDED_LENGTH];
  private int length;

  boolean hasRoom() {
    return length < TARGET;
  }

  void add(byte[] message) {
    System.arraycopy(message, 0, octets, length, message.length);
    length += message.length;
  }

  void sendTo(Connection connection) {
    int gathered = length;
    length = 0;
    if (gathered > 0) {
      connection.send(octets, gathered);
    }
  }
}
