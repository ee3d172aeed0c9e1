package io.catsteer.app.cli.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.CaseFormat;
import com.google.common.primitives.UnsignedLong;
import io.catsteer.app.input.Keywords;
import io.catsteer.bgp.linkstate.LinkStateFormatException;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.TlvType;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.metadata.EdgeMetadataCodec;
import io.catsteer.bgp.metadata.MetadataFormatException;
import io.catsteer.bgp.metadata.MetadataItem;
import io.catsteer.bgp.pathstate.PathId;
import io.catsteer.bgp.pathstate.PathReport;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Sid;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;

/** BGP-LS and Edge Metadata: lists of named values, in the order of the wire. */
final class LinkStateJson {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  /** Real TLVs nest two deep. Past this they print as hex. */
  private static final int MAX_DEPTH = 4;

  private static final Map<Integer, String> PROTOCOLS =
      Map.of(
          1,
          "isis-l1",
          2,
          "isis-l2",
          3,
          "ospfv2",
          4,
          "direct",
          5,
          "static",
          6,
          "ospfv3",
          7,
          "bgp",
          9,
          "segment-routing");

  private LinkStateJson() {}

  static ObjectNode nlri(Nlri wire) {
    LinkStateNlri nlri;
    try {
      nlri = LinkStateNlri.decode(wire);
    } catch (LinkStateFormatException e) {
      return unread(wire.octets(), e);
    }
    ObjectNode json =
        JSON.objectNode()
            .put(
                "type", CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, nlri.kind().name()))
            .put("protocol", PROTOCOLS.getOrDefault(nlri.protocol(), "" + nlri.protocol()))
            .put("instance", UnsignedLong.fromLongBits(nlri.instance()).bigIntegerValue());
    nlri.prefix().ifPresent(prefix -> json.put("prefix", prefix.toString()));
    return PathId.of(wire)
        .map(id -> json.<ObjectNode>set("candidate-path", fields(id, 0)))
        .orElseGet(() -> json.set("descriptors", value(nlri.descriptors(), 0)));
  }

  static JsonNode attribute(Octets value) {
    try {
      Tlvs tlvs = Tlvs.decode(value);
      PathReport report = PathReport.of(tlvs);
      return report.other().equals(tlvs) ? value(tlvs, 0) : fields(report, 0);
    } catch (LinkStateFormatException e) {
      return unread(value, e);
    }
  }

  static JsonNode edgeMetadata(Octets value) {
    try {
      ArrayNode items = JSON.arrayNode();
      for (MetadataItem item : EdgeMetadataCodec.decode(value).items()) {
        items.addObject().set(key(item.getClass().getSimpleName()), value(item, 0));
      }
      return items;
    } catch (MetadataFormatException e) {
      return unread(value, e);
    }
  }

  private static ObjectNode unread(Octets value, Exception why) {
    return JSON.objectNode().put("unread", why.getMessage()).put("value", value.toString());
  }

  private static JsonNode tlv(Tlv tlv, int depth) {
    Optional<TlvType<?>> type = TlvTypes.of(tlv.code()).filter(known -> depth < MAX_DEPTH);
    Optional<?> value = type.flatMap(known -> known.read(tlv.value()));
    if (type.isEmpty() || value.isEmpty()) {
      return JSON.objectNode().set(type.isEmpty() ? "unknown" : "malformed", fields(tlv, depth));
    }
    return JSON.objectNode().set(type.get().name(), value(value.get(), depth + 1));
  }

  private static JsonNode value(Object value, int depth) {
    if (value instanceof Tlvs tlvs) {
      return JSON.arrayNode().addAll(tlvs.list().stream().map(tlv -> tlv(tlv, depth)).toList());
    } else if (value instanceof Collection<?> list) {
      return JSON.arrayNode().addAll(list.stream().map(item -> value(item, depth)).toList());
    } else if (value instanceof Number number) {
      return JSON.numberNode(number.longValue());
    } else if (value instanceof Boolean flag) {
      return JSON.booleanNode(flag);
    } else if (value instanceof Enum<?> word) {
      return JSON.textNode(Keywords.of(word));
    } else if (value instanceof Record record
        && !(value instanceof IpAddress || value instanceof Sid)) {
      return fields(record, depth);
    }
    return JSON.textNode(value.toString());
  }

  private static ObjectNode fields(Record record, int depth) {
    ObjectNode json = JSON.objectNode();
    for (RecordComponent field : record.getClass().getRecordComponents()) {
      try {
        Object value = field.getAccessor().invoke(record);
        if (value != null && !value.equals(Tlvs.NONE)) {
          json.set(key(field.getName()), value(value, depth));
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("the codecs' records are public", e);
      }
    }
    return json;
  }

  private static String key(String javaName) {
    return CaseFormat.UPPER_CAMEL.to(CaseFormat.LOWER_HYPHEN, javaName);
  }
}
