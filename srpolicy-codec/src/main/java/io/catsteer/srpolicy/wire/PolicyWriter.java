package io.catsteer.srpolicy.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.UnknownSubTlv;
import org.jspecify.annotations.Nullable;

/** Writes the SR Policy TLV, in the order of Figure 2 of draft-xiong-idr-cats-sr-policy. */
final class PolicyWriter {
  private final Output out;

  private PolicyWriter(Output out) {
    this.out = out;
  }

  static void write(CandidatePath path, CatsCodePoints codes, Output out) {
    int value = out.writeShort(PolicySubTlv.TUNNEL_TYPE).writeShort(0).length();
    new PolicyWriter(out).subTlvs(path, codes);
    Tlv.close("the SR Policy", value, 2, out);
  }

  private void subTlvs(CandidatePath path, CatsCodePoints codes) {
    // GoBGP 3.10 reads past the end of a Candidate Path Name, and exits if nothing is there.
    boolean preferenceAfterName =
        path.candidatePathName() != null
            && path.enlp() == null
            && path.cats() == null
            && path.segmentLists().isEmpty();
    if (path.bindingSid() != null) {
      bindingSid(PolicySubTlv.BINDING_SID, path.bindingSid());
    }
    for (BindingSid binding : path.srv6BindingSids()) {
      bindingSid(PolicySubTlv.SRV6_BINDING_SID, binding);
    }
    if (path.preference() != null && !preferenceAfterName) {
      preference(path.preference());
    }
    if (path.priority() != null) {
      int value = open(PolicySubTlv.PRIORITY);
      out.writeByte(path.priority()).writeByte(0);
      close(PolicySubTlv.PRIORITY, value);
    }
    name(PolicySubTlv.POLICY_NAME, path.policyName());
    name(PolicySubTlv.CANDIDATE_PATH_NAME, path.candidatePathName());
    if (preferenceAfterName) {
      preference(path.effectivePreference());
    }
    if (path.enlp() != null) {
      int value = open(PolicySubTlv.ENLP);
      out.writeShort(0).writeByte(path.enlp());
      close(PolicySubTlv.ENLP, value);
    }
    if (path.cats() != null) {
      CsIdCodec.write(path.cats(), codes, out);
    }
    for (SegmentList list : path.segmentLists()) {
      int value = open(PolicySubTlv.SEGMENT_LIST);
      SegmentListCodec.write(list, out);
      close(PolicySubTlv.SEGMENT_LIST, value);
    }
    for (UnknownSubTlv unknown : path.unknown()) {
      Tlv.write(unknown, Tlv.width(unknown.code()), out);
    }
  }

  private void bindingSid(PolicySubTlv type, BindingSid binding) {
    int value = open(type);
    BindingSidCodec.write(binding, out);
    close(type, value);
  }

  private void preference(long preference) {
    int value = open(PolicySubTlv.PREFERENCE);
    out.writeShort(0).writeInt((int) preference);
    close(PolicySubTlv.PREFERENCE, value);
  }

  private void name(PolicySubTlv type, @Nullable String name) {
    if (name != null) {
      int value = open(type);
      out.writeByte(0).writeBytes(name.getBytes(UTF_8));
      close(type, value);
    }
  }

  private int open(PolicySubTlv type) {
    return Tlv.open(type.code, Tlv.width(type.code), out);
  }

  private void close(PolicySubTlv type, int value) {
    Tlv.close(type.toString(), value, Tlv.width(type.code), out);
  }
}
