package io.catsteer.bgp.headend;

import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import java.util.List;
import java.util.stream.IntStream;

/** Short ways to write the paths of these tests. */
final class Paths {
  static final IpAddress ENDPOINT = IpAddress.parse("203.0.113.1");
  static final Originator CONTROLLER = new Originator(65000, IpAddress.parse("198.51.100.100"));
  static final PathRules RULES = new PathRules(CatsCodePoints.DEFAULT, false, Resolver.ANY);

  private Paths() {}

  static CandidatePath.Builder valid() {
    return CandidatePath.builder().addSegmentList(labels(1, 16002));
  }

  static SegmentList labels(long weight, int... labels) {
    return SegmentList.of(weight, IntStream.of(labels).mapToObj(MplsLabel::of).toList());
  }

  static CatsService service(int csId, int... csciIds) {
    return CatsService.of(id(csId), IntStream.of(csciIds).mapToObj(Paths::id).toList());
  }

  static CatsId id(int number) {
    return CatsId.of(number, DataPlane.MPLS);
  }

  static Branch branch(CatsId csciId, long weight, int label) {
    return new Branch(csciId, weight, List.of(MplsLabel.of(label)));
  }

  static SrPolicyNlri nlri(long color, long distinguisher) {
    return new SrPolicyNlri(distinguisher, color, ENDPOINT);
  }
}
