package io.catsteer.app.input.config;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.Values;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the segment lists of one explicit policy, which must keep to one data plane. */
final class SegmentReader {
  /** The segment types of RFC 9256 §4. */
  private enum Type {
    A,
    B,
    C,
    D,
    E,
    F,
    G,
    H,
    I,
    J,
    K
  }

  private static final Set<Type> SRV6 = EnumSet.of(Type.B, Type.I, Type.J, Type.K);
  private static final Set<Type> IPV4 = EnumSet.of(Type.C, Type.E, Type.F);
  private static final Set<Type> WITH_ALGORITHM =
      EnumSet.of(Type.C, Type.D, Type.I, Type.J, Type.K);

  private @Nullable DataPlane plane;

  DataPlane plane() {
    return plane == null ? DataPlane.SRV6 : plane;
  }

  SegmentList list(Block block) {
    Long weight = block.optional("weight", Values.whole(1, Values.MAX_U32));
    block.require("segments");
    if (block.at("segments").elements().isEmpty()) {
      block.at("segments").reject("a list needs at least one segment");
    }
    List<Segment> segments = block.each("segments", this::segment);
    return new SegmentList(weight, segments);
  }

  private @Nullable Segment segment(Setting setting) {
    if (setting.isBlock()) {
      return setting.asBlock(this::described);
    }
    Sid sid =
        setting.as(text -> text.contains(":") ? Values.srv6Sid(text) : MplsLabel.of(label(text)));
    if (sid == null) {
      return null;
    }
    keepToPlane(sid.dataPlane(), setting);
    return Segment.of(sid);
  }

  private void keepToPlane(DataPlane used, Setting setting) {
    if (plane != null && plane != used) {
      setting.reject("a policy cannot mix SR-MPLS and SRv6 segments");
    }
    plane = plane == null ? used : plane;
  }

  private @Nullable Segment described(Block block) {
    Type bySid = block.at("sid").peek().contains(":") ? Type.B : Type.A;
    Type type = block.orElse("type", Values.keyword(Type.class), bySid);
    DataPlane used = SRV6.contains(type) ? DataPlane.SRV6 : DataPlane.MPLS;
    keepToPlane(used, block.at("type"));
    if (type == Type.A || type == Type.B) {
      block.require("sid");
    }
    Sid sid = used == DataPlane.SRV6 ? srv6Sid(block, type) : labelWord(block);
    boolean verify = block.orElse("verify", Values::bool, false);
    Integer algorithm =
        WITH_ALGORITHM.contains(type) ? block.optional("algorithm", Values.integer(0, 255)) : null;
    return switch (type) {
      case A, B -> sid == null ? null : new Segment.BySid(sid, verify);
      case C, D, I ->
          new Segment.ByNode(used, address(block, "node", type), algorithm, sid, verify);
      case E ->
          new Segment.ByInterface(
              address(block, "node", type), id(block, "interface-id"), (MplsLabel) sid, verify);
      case F, H, K ->
          new Segment.ByAddresses(
              used,
              address(block, "local", type),
              address(block, "remote", type),
              algorithm,
              sid,
              verify);
      case G, J ->
          new Segment.ByInterfaces(
              used,
              address(block, "local-node", type),
              id(block, "local-interface-id"),
              address(block, "remote-node", type),
              id(block, "remote-interface-id"),
              algorithm,
              sid,
              verify);
    };
  }

  /** Gives the unspecified address in place of a wrong one, which has been reported. */
  private static IpAddress address(Block block, String key, Type type) {
    boolean ipv6 = !IPV4.contains(type);
    block.require(key);
    return block.orElse(
        key,
        text -> {
          IpAddress address = Values.address(text);
          checkArgument(
              address.isIpv6() == ipv6, "type %s takes an IPv%s address", type, ipv6 ? 6 : 4);
          return address;
        },
        ipv6 ? IpAddress.ANY_IPV6 : IpAddress.ANY_IPV4);
  }

  private static long id(Block block, String key) {
    block.require(key);
    return block.orElse(key, Values.whole(0, Values.MAX_U32), 0L);
  }

  /** A segment may be a special-purpose label, such as Explicit NULL. */
  private static int label(String text) {
    return Values.integer(0, MplsLabel.MAX).apply(text);
  }

  private static @Nullable Sid labelWord(Block block) {
    Integer label = block.optional("sid", SegmentReader::label);
    int trafficClass = block.orElse("traffic-class", Values.integer(0, 7), 0);
    int ttl = block.orElse("ttl", Values.integer(0, 255), 255);
    return label == null ? null : new MplsLabel(label, trafficClass, ttl);
  }

  /** A segment that the headend can look up may give a structure alone (RFC 9831 §2.7). */
  private static @Nullable Sid srv6Sid(Block block, Type type) {
    SidStructure structure = block.block("structure", StructureReader::read);
    Srv6Sid sid = block.optional("sid", type == Type.B ? Values::srv6Sid : Values::srv6SidOrZero);
    return sid == null && structure == null
        ? null
        : new Srv6Sid(sid == null ? IpAddress.ANY_IPV6 : sid.address(), structure);
  }
}
