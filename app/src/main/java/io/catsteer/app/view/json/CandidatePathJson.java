package io.catsteer.app.view.json;

import static io.catsteer.app.input.Json.object;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.catsteer.srpolicy.model.UnknownSubTlv;
import io.catsteer.srpolicy.wire.SegmentType;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A candidate path as JSON. A field that is not signalled and a flag that is clear have no key. IDs
 * are strings, since they may be addresses or have 128 bits.
 */
public final class CandidatePathJson {
  private CandidatePathJson() {}

  public static ObjectNode of(SrPolicyNlri nlri) {
    return object()
        .put("distinguisher", nlri.distinguisher())
        .put("color", nlri.color())
        .put("endpoint", nlri.endpoint().toString());
  }

  public static ObjectNode of(CandidatePath path) {
    ObjectNode json =
        object()
            .put("policy-name", path.policyName())
            .put("candidate-path-name", path.candidatePathName())
            .put("preference", path.preference())
            .put("priority", path.priority())
            .put("enlp", path.enlp());
    if (path.bindingSid() != null) {
      json.set("binding-sid", bindingSid(path.bindingSid()));
    }
    putAny(json, "srv6-binding-sids", path.srv6BindingSids(), CandidatePathJson::bindingSid);
    CatsService cats = path.cats();
    if (cats != null) {
      ArrayNode csciIds = json.put("cs-id", cats.csId().toString()).putArray("csci-ids");
      cats.csciIds().forEach(id -> csciIds.add(id.toString()));
      putAny(json, "unknown-in-cs-id", cats.unknown(), CandidatePathJson::unknown);
    }
    ArrayNode lists = json.putArray("segment-lists");
    path.segmentLists().forEach(list -> lists.add(segmentList(list)));
    putAny(json, "unknown", path.unknown(), CandidatePathJson::unknown);
    return json.removeNulls();
  }

  private static ObjectNode segmentList(SegmentList list) {
    ObjectNode json = object().put("weight", list.weight()).removeNulls();
    ArrayNode segments = json.putArray("segments");
    list.segments().forEach(segment -> segments.add(segment(segment)));
    return json;
  }

  private static ObjectNode segment(Segment segment) {
    if (segment instanceof Segment.Unknown unknown) {
      return object().put("type", "unknown").setAll(unknown(unknown.subTlv()));
    }
    ObjectNode json = object().put("type", String.valueOf(SegmentType.of(segment)));
    if (segment instanceof Segment.ByNode s) {
      json.put("node", s.node().toString()).put("algorithm", s.algorithm());
    } else if (segment instanceof Segment.ByInterface s) {
      json.put("node", s.node().toString()).put("interface-id", s.interfaceId());
    } else if (segment instanceof Segment.ByAddresses s) {
      json.put("local", s.local().toString()).put("remote", s.remote().toString());
      json.put("algorithm", s.algorithm());
    } else if (segment instanceof Segment.ByInterfaces s) {
      json.put("local-node", s.localNode().toString());
      json.put("local-interface-id", s.localInterfaceId());
      json.put("remote-node", s.remoteNode().toString());
      json.put("remote-interface-id", s.remoteInterfaceId());
      json.put("algorithm", s.algorithm());
    }
    putSid(json, segment.sid());
    putFlag(json, "verify", segment.verify());
    return json.removeNulls();
  }

  private static ObjectNode bindingSid(BindingSid binding) {
    ObjectNode json = object();
    putSid(json, binding.sid());
    putFlag(json, "specified-only", binding.specifiedOnly());
    putFlag(json, "drop-upon-invalid", binding.dropUponInvalid());
    return json;
  }

  private static void putSid(ObjectNode json, @Nullable Sid sid) {
    if (sid instanceof MplsLabel label) {
      json.put("label", label.value());
      if (!label.equals(MplsLabel.of(label.value()))) {
        json.put("traffic-class", label.trafficClass()).put("ttl", label.ttl());
      }
    } else if (sid instanceof Srv6Sid srv6) {
      json.put("sid", srv6.toString());
      SidStructure structure = srv6.structure();
      if (structure != null) {
        json.put("behavior", structure.behavior())
            .putObject("structure")
            .put("block", structure.block())
            .put("node", structure.node())
            .put("function", structure.function())
            .put("argument", structure.argument());
      }
    }
  }

  private static ObjectNode unknown(UnknownSubTlv subTlv) {
    return object().put("code", subTlv.code()).put("value", subTlv.value().toString());
  }

  private static void putFlag(ObjectNode json, String key, boolean set) {
    if (set) {
      json.put(key, true);
    }
  }

  private static <T> void putAny(
      ObjectNode json, String key, List<T> items, Function<T, ObjectNode> render) {
    if (!items.isEmpty()) {
      json.putArray(key).addAll(items.stream().map(render).toList());
    }
  }
}
