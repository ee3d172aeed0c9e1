package io.catsteer.app.cli.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a stream into messages, and finds the next one after a damaged one. */
final class MessageSplitter {
  private MessageSplitter() {}

  /** Returns the protocol whose header comes first in the stream, or the first if none has one. */
  static Protocol recognise(List<Protocol> protocols, byte[] stream) {
    for (int at = 0; at < stream.length; at++) {
      for (Protocol protocol : protocols) {
        if (protocol.length(stream, at) > 0) {
          return protocol;
        }
      }
    }
    return protocols.get(0);
  }

  /** Every octet ends up in one piece, so that nothing goes unreported. */
  static List<byte[]> split(Protocol protocol, byte[] stream) {
    List<byte[]> pieces = new ArrayList<>();
    for (int at = 0; at < stream.length; ) {
      int length = protocol.length(stream, at);
      int end = length > 0 ? at + length : Integer.MAX_VALUE;
      if (end > stream.length || (end < stream.length && protocol.length(stream, end) < 0)) {
        end = Math.min(end, nextStart(protocol, stream, at + 1));
      }
      pieces.add(Arrays.copyOfRange(stream, at, end));
      at = end;
    }
    return pieces;
  }

  private static int nextStart(Protocol protocol, byte[] stream, int from) {
    int at = from;
    while (at < stream.length && protocol.length(stream, at) < 0) {
      at++;
    }
    return at;
  }
}
