package io.catsteer.app.input.config;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.Unique;
import io.catsteer.app.input.Values;
import io.catsteer.control.intent.Instance;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the {@code instances} of one service. */
final class InstanceReader {
  private static final long MAX_CAPACITY = 1_000_000_000;

  private final KnownNodes nodes;
  private final ScrapeReader scrapeReader;
  private final DataPlane plane;
  private final Unique names = new Unique();
  private final Unique ids = new Unique();
  private final Unique sids = new Unique();
  private final Map<String, Scrape> scrapes = new HashMap<>();

  InstanceReader(Scope scope, DataPlane plane) {
    nodes = scope.nodes();
    scrapeReader = scope.scrapes();
    this.plane = plane;
  }

  /** Tells the data plane of a service that names none from its first instance's SID. */
  static DataPlane guessPlane(Block service) {
    List<Setting> instances = service.at("instances").elements();
    boolean address = !instances.isEmpty() && instances.get(0).peek("sid").contains(":");
    return address ? DataPlane.SRV6 : DataPlane.MPLS;
  }

  List<Instance> read(Block service) {
    service.require("instances");
    if (service.at("instances").elements().isEmpty()) {
      service.at("instances").reject("a service needs at least one instance");
    }
    SidStructure structure = service.block("sid-structure", StructureReader::read);
    if (structure != null && plane != DataPlane.SRV6) {
      service.at("sid-structure").reject("only an SRv6 SID has a structure");
    }
    return service.blocks("instances", block -> instance(block, structure));
  }

  Map<String, Scrape> scrapes() {
    return Map.copyOf(scrapes);
  }

  private @Nullable Instance instance(Block block, @Nullable SidStructure structure) {
    String name = block.required("name", Values::name);
    block.at("name").claim(names, name);
    CatsId id = block.required("csci-id", Values.catsId(plane));
    block.at("csci-id").claim(ids, id);
    String egress = block.required("egress", nodes::name);
    Sid sid = block.required("sid", Values.sid(plane));
    long capacity = block.orElse("capacity", Values.whole(1, MAX_CAPACITY), 1L);
    double maxShare = block.orElse("max-share", InstanceReader::share, 1.0);
    IpAddress nextHop = block.optional("next-hop", Values::destination);
    Integer siteId = block.optional("site-id", Values.integer(0, 0xFFFF));
    Scrape scrape = block.block("scrape", scrapeReader::report);
    if (sid != null && egress != null) {
      // A label is local to its egress.
      block.at("sid").claim(sids, plane == DataPlane.SRV6 ? sid : List.of(egress, sid));
      nodes.requireFree(sid, egress, block.at("sid"));
    }
    if (name == null || id == null || egress == null || sid == null) {
      return null;
    }
    if (scrape != null) {
      scrapes.put(name, scrape);
    }
    Sid whole = sid instanceof Srv6Sid srv6 ? new Srv6Sid(srv6.address(), structure) : sid;
    return new Instance(
        name, id, egress, whole, capacity, nextHop, siteId, maxShare, scrape != null);
  }

  private static double share(String text) {
    double share = Values.fraction(text);
    checkArgument(share >= 0.01, "a share is at least 1%; to take an instance out, drain it");
    return share;
  }
}
