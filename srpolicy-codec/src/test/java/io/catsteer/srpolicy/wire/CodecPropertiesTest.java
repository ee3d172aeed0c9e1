package io.catsteer.srpolicy.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.catsteer.srpolicy.model.UnknownSubTlv;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CodecPropertiesTest {
  private static final TunnelAttributeCodec CODEC = TunnelAttributeCodec.DEFAULT;

  @Property(seed = "9830")
  void aPathSurvivesTheWire(@ForAll Random random) throws Exception {
    CandidatePath path = path(random);
    TunnelAttributeCodec codec =
        new TunnelAttributeCodec(new CatsCodePoints(random.nextBoolean() ? 126 : 253, 1));
    assertThat(codec.decode(codec.encode(path))).isEqualTo(path);
  }

  @Property(seed = "9831", tries = 3000)
  void checkAndDecodeAgreeOnDamagedBytes(@ForAll Random random) {
    byte[] wire = CODEC.encode(path(random));
    wire[random.nextInt(wire.length)] = (byte) random.nextInt();
    Throwable checked = catchThrowable(() -> CODEC.check(wire, 0, wire.length));
    Throwable decoded = catchThrowable(() -> CODEC.decode(wire));
    assertThat(String.valueOf(checked)).isEqualTo(String.valueOf(decoded));
    if (decoded != null) {
      assertThat(((SrPolicyFormatException) decoded).offset()).isBetween(0, wire.length - 1);
    }
  }

  private static CandidatePath path(Random random) {
    DataPlane plane = random.nextBoolean() ? DataPlane.MPLS : DataPlane.SRV6;
    Supplier<CatsId> id = () -> new CatsId(address(random, plane == DataPlane.SRV6));
    Supplier<SegmentList> list =
        () ->
            new SegmentList(
                maybe(random, u32(random)), several(random, () -> segment(random, plane)));
    return new CandidatePath(
        maybe(random, BindingSid.of(MplsLabel.of(random.nextInt(1 << 20)))),
        List.of(new BindingSid(sid(random, DataPlane.SRV6), random.nextBoolean(), true)),
        maybe(random, u32(random)),
        maybe(random, random.nextInt(256)),
        maybe(random, "é".repeat(random.nextInt(200))),
        maybe(random, "name"),
        maybe(random, random.nextInt(256)),
        maybe(random, CatsService.of(id.get(), several(random, id))),
        several(random, list),
        List.of(new UnknownSubTlv(random.nextBoolean() ? 127 : 254, Octets.ofHex("00ff"))));
  }

  private static Segment segment(Random random, DataPlane plane) {
    boolean srv6 = plane == DataPlane.SRV6;
    boolean ipv6 = srv6 || random.nextBoolean();
    IpAddress local = address(random, ipv6);
    IpAddress remote = address(random, ipv6);
    Integer algorithm = maybe(random, random.nextInt(256));
    Integer linkAlgorithm = srv6 ? algorithm : null;
    Sid sid = maybe(random, sid(random, plane));
    boolean verify = random.nextBoolean();
    return switch (random.nextInt(4)) {
      case 0 -> new Segment.BySid(sid(random, plane), verify);
      case 1 -> new Segment.ByNode(plane, local, algorithm, sid, verify);
      case 2 -> new Segment.ByAddresses(plane, local, remote, linkAlgorithm, sid, verify);
      default ->
          ipv6
              ? new Segment.ByInterfaces(
                  plane, local, u32(random), remote, u32(random), linkAlgorithm, sid, verify)
              : new Segment.ByInterface(local, u32(random), (MplsLabel) sid, verify);
    };
  }

  private static Sid sid(Random random, DataPlane plane) {
    SidStructure structure = new SidStructure(random.nextInt(1 << 16), 255, 128, 1, 0);
    return plane == DataPlane.MPLS
        ? new MplsLabel(random.nextInt(1 << 20), random.nextInt(8), random.nextInt(256))
        : new Srv6Sid(address(random, true), maybe(random, structure));
  }

  private static IpAddress address(Random random, boolean ipv6) {
    return ipv6
        ? IpAddress.ipv6(random.nextLong(), random.nextLong())
        : IpAddress.ipv4(random.nextInt());
  }

  private static long u32(Random random) {
    return Integer.toUnsignedLong(random.nextInt());
  }

  private static <T> T maybe(Random random, T value) {
    return random.nextBoolean() ? value : null;
  }

  private static <T> List<T> several(Random random, Supplier<T> next) {
    return Stream.generate(next).limit(1 + random.nextInt(5)).toList();
  }
}
