package io.catsteer.app.cli.decode;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.cli.decode.Protocol.Fault;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageCodec;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepFormatException;
import io.catsteer.pcep.message.PcepObject.Malformed;
import java.util.Arrays;
import java.util.List;

/** PCEP messages, read by the speaker's own codec. */
record PcepProtocol(MessageCodec codec) implements Protocol {
  private static final byte VERSION_1 = 0x20;

  @Override
  public String name() {
    return "PCEP";
  }

  /** A header has no marker, so one of an unknown type counts only at the start of the stream. */
  @Override
  public int length(byte[] stream, int at) {
    int end = at + Message.HEADER_LENGTH;
    if (end > stream.length || stream[at] != VERSION_1) {
      return -1;
    }
    try {
      int length = MessageCodec.length(Arrays.copyOfRange(stream, at, end));
      MessageType type = new Message(stream[at + 1] & 0xFF, List.of()).type();
      boolean likely =
          type != MessageType.UNKNOWN
              && (type == MessageType.KEEPALIVE || type == MessageType.START_TLS)
                  == (length == Message.HEADER_LENGTH);
      return likely || at == 0 ? length : -1;
    } catch (PcepFormatException e) {
      return -1;
    }
  }

  @Override
  public List<Fault> decode(byte[] octets, ObjectNode fields) {
    Message message;
    try {
      message = codec.decode(octets);
    } catch (PcepFormatException e) {
      return List.of(new Fault(e.offset(), e.reason(), "close-session"));
    }
    fields.put("type", message.type().toString());
    if (message.type() == MessageType.UNKNOWN) {
      fields.put("code", message.code());
    }
    message
        .parts()
        .forEach(part -> fields.withArrayProperty("objects").add(PcepObjectJson.of(part)));
    return message.all(Malformed.class).stream()
        .map(object -> new Fault(object.offset(), object.reason(), "pcerr"))
        .toList();
  }
}
