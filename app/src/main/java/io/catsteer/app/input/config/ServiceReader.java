package io.catsteer.app.input.config;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import io.catsteer.app.input.Unique;
import io.catsteer.app.input.Values;
import io.catsteer.app.input.config.Claims.Claimant;
import io.catsteer.bgp.UnicastRoute;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.control.intent.Damping;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.PolicySettings;
import io.catsteer.control.intent.Service;
import io.catsteer.control.intent.Service.AllUnavailable;
import io.catsteer.path.Constraints;
import io.catsteer.path.Diversity;
import io.catsteer.path.Objective;
import io.catsteer.path.PathQuery;
import io.catsteer.path.select.SelectionRules;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one entry of {@code services}. */
final class ServiceReader {

  private static final long BACKUP_STEP = 10;
  private static final Duration USUAL_LINGER = Duration.ofMinutes(10);

  private final Block block;
  private final Scope scope;
  private final Claimant claimant;
  private final DataPlane plane;

  ServiceReader(Block block, Scope scope, Claimant claimant) {
    this.block = block;
    this.scope = scope;
    this.claimant = claimant;
    DataPlane given = block.optional("data-plane", ServiceReader::dataPlane);
    plane = given != null ? given : InstanceReader.guessPlane(block);
  }

  @Nullable ServiceEntry read(@Nullable String name) {
    CatsId csId = block.required("cs-id", Values.catsId(plane));
    IpAddress address = block.optional("address", Values::destination);
    if (csId != null) {
      claimant.claim(new Claim.OfCsId(csId), block.at("cs-id"), "CS-ID");
      if (address == null && block.at("cs-id").peek().matches(".*[.:].*")) {
        address = block.optional("cs-id", Values::destination);
      }
    }
    Set<Diversity> disjoint =
        Set.copyOf(block.values("backup-disjoint", Values.keyword(Diversity.class)));
    SelectionRules selection = selection(!disjoint.isEmpty());
    PolicySettings policy = policy(address, selection.backup());
    if (policy != null && block.isSound()) {
      NeedsReader.meet(block, policy, plane, scope, claimant);
    }
    Objective objective =
        block.orElse("optimize", Values.keyword(Objective.class), Objective.DELAY);
    Constraints constraints =
        block.blockOrElse(
            "constraints", b -> TuningReader.constraints(b, scope.nodes()), Constraints.NONE);
    Damping damping = TuningReader.damping(block);
    Duration linger = linger(policy, selection.backup());
    AllUnavailable whenAllUnavailable =
        block.orElse(
            "when-all-unavailable", Values.keyword(AllUnavailable.class), AllUnavailable.WITHDRAW);
    UnicastRoute route = UnicastReader.serviceRoute(block, address, policy);
    if (route != null) {
      claimant.claim(new Claim.OfPrefix(route.prefix()), block.at("announce"), "prefix");
    }
    InstanceReader instanceReader = new InstanceReader(scope, plane);
    List<Instance> instances = instanceReader.read(block);
    Map<String, Scrape> traffic = traffic();
    if (csId != null) {
      requireRoomForIds(csId, selection, instances.size());
    }
    if (name == null || csId == null || policy == null || !block.isSound()) {
      return null;
    }
    PathQuery query = new PathQuery(plane, objective, constraints);
    return new ServiceEntry(
        new Service(
            name,
            csId,
            address,
            policy,
            query,
            selection,
            damping,
            instances,
            linger,
            whenAllUnavailable,
            disjoint),
        route,
        instanceReader.scrapes(),
        traffic);
  }

  private SelectionRules selection(boolean needsBackup) {
    SelectionRules rules = TuningReader.selection(block, plane);
    if (!needsBackup || rules.backup()) {
      return rules;
    }
    if (block.has("backup")) {
      block.at("backup-disjoint").reject("needs a backup, but backup is off");
    }
    return rules.withBackup();
  }

  private @Nullable PolicySettings policy(@Nullable IpAddress address, boolean backup) {
    Long color = block.required("color", Values::color);
    IpAddress nullEndpoint = plane == DataPlane.SRV6 ? IpAddress.ANY_IPV6 : IpAddress.ANY_IPV4;
    IpAddress endpoint =
        block.orElse("endpoint", Values::destination, address != null ? address : nullEndpoint);
    // Each path leaves the preference just below it to its copy without CATS.
    long preference =
        block.orElse(
            "preference",
            Values.whole(backup || block.has("backup-preference") ? 3 : 1, Values.MAX_U32),
            CandidatePath.DEFAULT_PREFERENCE);
    long backupPreference =
        block.orElse(
            "backup-preference",
            Values.whole(1, preference - 2),
            Math.max(1, preference - BACKUP_STEP));
    Map<String, Sid> bindingSids = new HashMap<>();
    Sid bindingSid = bindingSids(bindingSids);
    if (color == null) {
      return null;
    }
    PolicyKey key = new PolicyKey(color, endpoint);
    claimant.claim(
        new Claim.OfAllDistinguishers(key),
        block.at("color"),
        "color and endpoint (" + endpoint + ")");

    return new PolicySettings(
        color, endpoint, preference, backupPreference, bindingSid, bindingSids);
  }

  private Duration linger(@Nullable PolicySettings policy, boolean backup) {
    Setting sticky = block.find("sticky");
    if (sticky == null || (!sticky.isBlock() && !block.orElse("sticky", Values::bool, false))) {
      return Duration.ZERO;
    }
    // The lowest other path needs room for such a copy too.
    long least = PolicySettings.LINGERING_PREFERENCE + 2;
    if (policy != null && (backup ? policy.backupPreference() : policy.preference()) < least) {
      sticky.reject(
          "needs a %spreference of at least %d, since its path has %d"
              .formatted(backup ? "backup-" : "", least, PolicySettings.LINGERING_PREFERENCE));
    }
    Duration linger =
        sticky.orEmptyBlock().asBlock(keys -> keys.optional("linger", Values.time("1ms", "30d")));
    return linger == null ? USUAL_LINGER : linger;
  }

  private Map<String, Scrape> traffic() {
    Unique headends = new Unique();
    return ImmutableMap.copyOf(
        block.blocks(
            "traffic",
            entry -> {
              String headend = entry.required("headend", scope.nodes()::name);
              entry.require("scrape");
              Scrape scrape = entry.block("scrape", scope.scrapes()::traffic);
              boolean isNew = entry.at("headend").claim(headends, headend);
              return headend == null || scrape == null || !isNew
                  ? null
                  : Map.entry(headend, scrape);
            }));
  }

  /** Returns the one binding SID for all headends, or fills in one for each. */
  private @Nullable Sid bindingSids(Map<String, Sid> byHeadend) {
    Setting setting = block.find("binding-sid");
    if (setting == null || !setting.isBlock()) {
      return setting == null ? null : bindingSid(setting, "");
    }
    setting.asBlock(
        sids -> {
          for (String key : sids.keys()) {
            String node = sids.at(key).as(text -> scope.nodes().name(key));
            Sid sid = node == null ? null : bindingSid(sids.at(key), node);
            if (node != null && sid != null) {
              byHeadend.put(node, sid);
            }
          }
          return byHeadend;
        });
    return null;
  }

  private @Nullable Sid bindingSid(Setting setting, String node) {
    Sid sid = setting.as(Values::sid);
    if (sid != null) {
      scope.nodes().requireFree(sid, node, setting);
      claimant.claim(
          new Claim.OfBindingSid(sid, Strings.emptyToNull(node)), setting, "binding SID");
    }
    return sid;
  }

  private void requireRoomForIds(CatsId csId, SelectionRules selection, int instances) {
    int most = Math.min(selection.maxBalanced(), instances);
    CatsService fullest = CatsService.of(csId, Collections.nCopies(most, csId));
    if (selection.mode() == SelectionRules.Mode.SHARE) {
      scope.requireEncodable(
          () -> scope.codec().encode(CandidatePath.builder().cats(fullest).build()),
          block.at("max-instances"));
    }
  }

  private static DataPlane dataPlane(String text) {
    return Values.keyword(DataPlane.class).apply(text.replaceFirst("^(?i)sr-", ""));
  }
}
