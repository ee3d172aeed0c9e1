package io.catsteer.app.cli.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Ascii;
import com.google.common.primitives.Bytes;
import io.catsteer.app.input.Json;
import io.catsteer.bgp.message.Message;
import io.catsteer.bgp.message.MessageDecoder;
import io.catsteer.bgp.message.MessageError;
import io.catsteer.bgp.message.MessageError.Scope;
import io.catsteer.bgp.message.MessageException;
import io.catsteer.bgp.message.Notification;
import io.catsteer.bgp.message.Open;
import io.catsteer.bgp.message.Update;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** BGP messages, read by the speaker's own decoder. */
final class BgpProtocol implements Protocol {
  private static final byte[] MARKER = HexFormat.of().parseHex("ff".repeat(16));

  private final MessageDecoder decoder;
  private final UpdateJson updates;

  BgpProtocol(CatsCodePoints codePoints, boolean fourOctetAs) {
    decoder = new MessageDecoder(codePoints, MessageDecoder.Sender.UNKNOWN, fourOctetAs, true);
    updates = new UpdateJson(new TunnelAttributeCodec(codePoints));
  }

  @Override
  public String name() {
    return "BGP";
  }

  @Override
  public int length(byte[] stream, int at) {
    int end = at + Message.HEADER_LENGTH;
    // This is asked at every octet of a damaged stream, and the decoder says no by throwing.
    if (end > stream.length
        || stream[end - 1] == (byte) 0xFF
        || !Arrays.equals(stream, at, at + MARKER.length, MARKER, 0, MARKER.length)) {
      return -1;
    }
    try {
      return decoder.length(Arrays.copyOfRange(stream, at, end));
    } catch (MessageException e) {
      return -1;
    }
  }

  @Override
  public List<Fault> decode(byte[] octets, ObjectNode fields) {
    Message message;
    try {
      message = decoder.decode(octets);
    } catch (MessageException e) {
      return List.of(fault(e.error()));
    }
    if (message instanceof Update update) {
      updates.put(update, fields.put("type", "UPDATE"));
      return Stream.concat(
              update.errors().stream().map(BgpProtocol::fault),
              fields.findParents("unread").stream().map(part -> unread(part, octets)))
          .toList();
    } else if (message instanceof Open open) {
      OpenJson.put(open, fields.put("type", "OPEN"));
    } else if (message instanceof Message.EndOfRib end) {
      fields.put("type", "UPDATE").put("end-of-rib", end.family().toString());
    } else if (message instanceof Notification notification) {
      fields.put("type", "NOTIFICATION").put("code", notification.code());
      fields.put("subcode", notification.subcode()).put("data", notification.data().toString());
      fields.put("meaning", notification.toString());
    } else if (message instanceof Message.RouteRefresh refresh) {
      fields.put("type", "ROUTE-REFRESH").put("family", refresh.family().toString());
      fields.put("subtype", refresh.subtype());
    } else {
      fields.put("type", "KEEPALIVE");
    }
    return List.of();
  }

  static String keyword(Enum<?> constant) {
    return Ascii.toLowerCase(constant.name()).replace('_', '-');
  }

  static void putTexts(ObjectNode json, String key, List<?> values) {
    json.set(key, Json.strings(values));
  }

  /** The speaker leaves link-state and metadata values unread, so their faults show only now. */
  private static Fault unread(JsonNode part, byte[] message) {
    int at = Bytes.indexOf(message, HexFormat.of().parseHex(part.path("value").asText()));
    Scope scope = part.has("family") ? Scope.SKIP_NLRI : Scope.DISCARD_ATTRIBUTE;
    return new Fault(at, part.path("unread").asText(), keyword(scope));
  }

  private static Fault fault(MessageError error) {
    return new Fault(error.offset(), error.reason(), keyword(error.scope()));
  }
}
