package io.catsteer.app.cli.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.CaseFormat;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Keywords;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Hop;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject.Close;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Malformed;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * PCEP objects as JSON. The records of the codec mirror the RFCs' fields, so their components are
 * printed as they are, and a new field cannot be forgotten here.
 */
final class PcepObjectJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private static final Map<Integer, String> METRICS =
      Map.of(
          Metric.IGP,
          "igp",
          Metric.TE,
          "te",
          Metric.HOP_COUNT,
          "hop-count",
          Metric.SID_DEPTH,
          "sid-depth",
          Metric.DELAY,
          "delay-us",
          Metric.DELAY_VARIATION,
          "delay-variation-us");

  private PcepObjectJson() {}

  static ObjectNode of(Message.Part part) {
    ObjectNode json =
        Json.object()
            .put("object", part.object() instanceof ErrorObject ? "error" : name(part.object()));
    if (part.mandatory()) {
      json.put("mandatory", true);
    }
    if (part.ignored()) {
      json.put("ignored", true);
    }
    return putFields(
        part.object() instanceof Malformed malformed ? malformed.raw() : part.object(), json);
  }

  private static ObjectNode putFields(Object record, ObjectNode json) {
    for (RecordComponent field : record.getClass().getRecordComponents()) {
      Object value = valueOf(field, record);
      if (value != null
          && !value.equals(Hop.Nai.NONE)
          && !(field.getName().matches("tlvs|other(Instances|SubTlvs)")
              && value.equals(List.of()))) {
        json.set(CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, field.getName()), node(value));
      }
    }
    putMeaning(record, json);
    return json;
  }

  private static void putMeaning(Object record, ObjectNode json) {
    if (record instanceof Lsp lsp) {
      json.put("state", lsp.state()).put("delegate", lsp.has(Lsp.DELEGATE));
      json.put("sync", lsp.has(Lsp.SYNC)).put("remove", lsp.has(Lsp.REMOVE));
      json.put("administrative", lsp.has(Lsp.ADMINISTRATIVE)).put("create", lsp.has(Lsp.CREATE));
    } else if (record instanceof Metric metric) {
      json.put("meaning", METRICS.getOrDefault(metric.type(), "unknown"));
    } else if (record instanceof Close close) {
      json.put("meaning", close.meaning());
    } else if (record instanceof ErrorCode code) {
      json.put("meaning", code.toString());
    } else if (record instanceof BliRequest request) {
      json.put("meaning", BliType.of(request.type()).map(Keywords::of).orElse("unknown"));
    } else if (record instanceof Hop.Segment hop
        && hop.sid() instanceof Srv6Sid sid
        && sid.structure() != null) {
      json.set("structure", node(sid.structure()));
    }
  }

  private static JsonNode node(Object value) {
    if (value instanceof List<?> list) {
      return NODES.arrayNode().addAll(list.stream().map(PcepObjectJson::node).toList());
    } else if (value instanceof Boolean flag) {
      return NODES.booleanNode(flag);
    } else if (value instanceof Float number) {
      return NODES.numberNode(number);
    } else if (value instanceof Number number) {
      return NODES.numberNode(number.longValue());
    } else if (value instanceof MplsLabel label) {
      return NODES.numberNode(label.value());
    } else if (value instanceof Tlv) {
      return putFields(value, Json.object().put("tlv", name(value)));
    }
    boolean text =
        !(value instanceof Record)
            || value instanceof IpAddress
            || value instanceof Sid
            || value instanceof CatsId;
    return text ? NODES.textNode(value.toString()) : putFields(value, Json.object());
  }

  private static String name(Object record) {
    return CaseFormat.UPPER_CAMEL.to(CaseFormat.LOWER_HYPHEN, record.getClass().getSimpleName());
  }

  private static @Nullable Object valueOf(RecordComponent field, Object record) {
    try {
      return field.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the codec's records are public", e);
    }
  }
}
