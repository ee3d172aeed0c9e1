package io.catsteer.app.input.config;

import io.catsteer.app.input.Values;
import io.catsteer.app.input.config.Claims.Claimant;
import io.catsteer.bgp.PolicyRoute;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.control.bgp.PathRole;
import io.catsteer.control.intent.ExplicitPolicy;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.path.Node;
import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.catsteer.srpolicy.model.SymbolicNames;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry of {@code policies}, which can set every field of RFC 9830. */
final class ExplicitPolicyReader {

  /** A headend as the file names it. It has no router ID here if only a feed can give that. */
  private record Target(String text, @Nullable IpAddress routerId) {}

  /** Stands for an address whose value does not change the length of an UPDATE. */
  private static final IpAddress SOME_ROUTER_ID = IpAddress.ipv4(1);

  private final Block block;
  private final Scope scope;
  private final Claimant claimant;

  ExplicitPolicyReader(Block block, Scope scope, Claimant claimant) {
    this.block = block;
    this.scope = scope;
    this.claimant = claimant;
  }

  @Nullable ExplicitPolicy read(@Nullable String name) {
    List<Target> targets = block.values("headend", this::target);
    List<IpAddress> headends =
        targets.stream().flatMap(target -> Stream.ofNullable(target.routerId())).toList();
    List<String> awaited =
        targets.stream().filter(target -> target.routerId() == null).map(Target::text).toList();
    boolean noAdvertise = block.orElse("no-advertise", Values::bool, false);
    if (block.isSound() && noAdvertise != targets.isEmpty()) {
      block.reject("give either a headend, or no-advertise = true for the peer itself");
    }
    if (!targets.isEmpty() && targets.get(0).routerId() == null && !block.has("distinguisher")) {
      block
          .at("headend")
          .reject(
              "give a distinguisher too, since the router ID that it is built from is not known yet");
    }
    SrPolicyNlri nlri = nlri(headends);
    List<HeadendSettings> listed = scope.headendsAmong(headends, awaited);
    boolean named = listed.stream().allMatch(headend -> headend.needs().names());
    CandidatePath path = path(named && name != null ? name : "");
    if (name == null || nlri == null || !block.isSound()) {
      return null;
    }
    for (HeadendSettings headend : listed) {
      headend
          .needs()
          .objectionTo(path)
          .ifPresent(why -> block.at("headend").reject(headend.node() + " " + why));
    }
    ExplicitPolicy policy = new ExplicitPolicy(name, headends, awaited, nlri, path);
    List<IpAddress> asMany = targets.stream().map(target -> SOME_ROUTER_ID).toList();
    scope.requireEncodable(
        () ->
            new PolicyRoute(nlri, path, asMany, noAdvertise)
                .toUpdate(SOME_ROUTER_ID, scope.codec().codePoints()),
        block.at("name"));
    return policy;
  }

  private Target target(String text) {
    boolean systemId = text.matches("[0-9]{4}(\\.[0-9]{4}){2}");
    if (!systemId && (text.matches("[0-9]+(\\.[0-9]+)+") || text.contains(":"))) {
      return new Target(text, Values.routerId(text));
    }
    String name = scope.nodes().name(text);
    return new Target(name, scope.nodes().find(name).map(Node::routerId).orElse(null));
  }

  private @Nullable SrPolicyNlri nlri(List<IpAddress> headends) {
    Long color = block.required("color", Values::color);
    IpAddress endpoint = block.required("endpoint", Values::destination);
    int bits =
        headends.isEmpty() ? 0 : (int) headends.get(0).low() & HeadendSettings.MAX_DISTINGUISHER;
    long distinguisher =
        block.orElse(
            "distinguisher",
            Values.whole(0, Values.MAX_U32),
            PathRole.EXPLICIT.distinguisher(scope.controllerId(), bits));
    if (color == null || endpoint == null) {
      return null;
    }
    SrPolicyNlri nlri = new SrPolicyNlri(distinguisher, color, endpoint);
    String what = "color, endpoint and distinguisher";
    claimant.claim(new Claim.OfRoute(nlri), block.at("distinguisher"), what);
    if (isComputed(distinguisher)) {
      PolicyKey key = new PolicyKey(color, endpoint);
      claimant.claim(new Claim.OfOneDistinguisher(key), block.at("distinguisher"), what);
    }
    return nlri;
  }

  private boolean isComputed(long distinguisher) {
    int bits = (int) distinguisher & HeadendSettings.MAX_DISTINGUISHER;
    return scope.isHeadend().test(bits)
        && PathRole.COMPUTED.stream()
            .anyMatch(role -> role.distinguisher(scope.controllerId(), bits) == distinguisher);
  }

  private CandidatePath path(String usualName) {
    CandidatePath.Builder path = CandidatePath.builder();
    block.ifPresent("preference", Values.whole(0, Values.MAX_U32), path::preference);
    block.ifPresent("priority", Values.integer(0, 255), path::priority);
    block.ifPresent("enlp", Values.integer(1, 4), path::enlp);
    block.ifPresent(
        "candidate-path-name",
        Values::name,
        name -> path.candidatePathName(SymbolicNames.signalled(name)));
    String policyName =
        block.orElse("policy-name", text -> text.isEmpty() ? "" : Values.name(text), usualName);
    if (!policyName.isEmpty()) {
      path.policyName(SymbolicNames.signalled(policyName));
    }
    Setting binding = block.find("binding-sid");
    BindingSid bindingSid = binding == null ? null : bindingSid(binding, false);
    if (bindingSid != null) {
      path.bindingSid(bindingSid);
    }
    block.each("srv6-binding-sids", sid -> bindingSid(sid, true)).forEach(path::addSrv6BindingSid);
    block.require("segment-lists");
    if (block.at("segment-lists").elements().isEmpty()) {
      block.at("segment-lists").reject("a policy needs at least one segment list");
    }
    SegmentReader segments = new SegmentReader();
    List<SegmentList> lists = block.blocks("segment-lists", segments::list);
    lists.forEach(path::addSegmentList);
    CatsService cats = cats(segments.plane());
    return (cats == null ? path : path.cats(cats)).build();
  }

  private @Nullable CatsService cats(DataPlane plane) {
    CatsId csId = block.optional("cs-id", Values.catsId(plane));
    List<CatsId> csciIds = block.values("csci-ids", Values.catsId(plane));
    if (block.has("csci-ids")) {
      block.require("cs-id");
    }
    return csId == null ? null : CatsService.of(csId, csciIds);
  }

  /** Reads a bare SID, or a block with the SID and its flags. */
  private static @Nullable BindingSid bindingSid(Setting setting, boolean srv6) {
    if (!setting.isBlock()) {
      return setting.as(
          text -> BindingSid.of(srv6 ? Values.srv6SidOrZero(text) : Values.sid(text)));
    }
    return setting.asBlock(
        block -> {
          Sid sid;
          if (srv6) {
            SidStructure structure = block.block("structure", StructureReader::read);
            Srv6Sid bare = block.optional("sid", Values::srv6SidOrZero);
            sid = new Srv6Sid(bare == null ? IpAddress.ANY_IPV6 : bare.address(), structure);
          } else {
            sid = block.optional("sid", Values::sid);
          }
          return new BindingSid(
              sid,
              block.orElse("specified-only", Values::bool, false),
              block.orElse("drop-upon-invalid", Values::bool, false));
        });
  }
}
