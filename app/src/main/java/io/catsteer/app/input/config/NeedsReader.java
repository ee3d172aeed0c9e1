package io.catsteer.app.input.config;

import io.catsteer.app.input.Values;
import io.catsteer.control.intent.HeadendNeeds;
import io.catsteer.control.intent.HeadendNeeds.Labels;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.control.intent.PolicySettings;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what a headend needs of its BGP paths, and holds services to it. */
final class NeedsReader {
  private static final List<String> KEYS =
      List.of("require-binding-sid", "binding-labels", "names", "path-reports", "pack-usids");

  private NeedsReader() {}

  static HeadendNeeds read(Block headend) {
    if (headend.has("pcc")) {
      KEYS.stream()
          .filter(headend::has)
          .forEach(key -> headend.at(key).reject("is for BGP, and this headend has a pcc"));
      return HeadendNeeds.NONE;
    }
    return new HeadendNeeds(
        headend.orElse("require-binding-sid", Values::bool, false),
        headend.block("binding-labels", NeedsReader::labels),
        headend.orElse("names", Values::bool, true),
        headend.orElse("path-reports", Values::bool, false),
        headend.orElse("pack-usids", Values::bool, true));
  }

  private static @Nullable Labels labels(Block block) {
    MplsLabel first = block.required("first", Values::label);
    MplsLabel last = block.required("last", Values::label);
    if (first == null || last == null) {
      return null;
    }
    if (last.value() <= first.value()) {
      block.at("last").reject("must be above first, " + first);
      return null;
    }
    return new Labels(first.value(), last.value());
  }

  /** Claims the labels that a service gets by its color, and blames it where it gets no SID. */
  static void meet(
      Block service,
      PolicySettings policy,
      DataPlane plane,
      Scope scope,
      Claims.Claimant claimant) {
    for (HeadendSettings headend : scope.headends()) {
      String node = headend.node();
      Sid sid = headend.needs().bindingSidOf(policy, plane, policy.bindingSidAt(node));
      if (sid == null && headend.needs().bindingSid()) {
        service.reject(
            "binding-sid",
            "headend %s requires a binding SID; give the service one%s"
                .formatted(node, otherRemedy(headend.needs().labels(), plane)));
      } else if (sid != null && policy.bindingSidAt(node) == null) {
        String what = "binding SID at %s, where this color gives label %s".formatted(node, sid);
        scope
            .nodes()
            .useOf(sid, node)
            .ifPresent(use -> service.at("color").reject("the " + what + ", repeats " + use));
        claimant.claim(new Claim.OfBindingSid(sid, node), service.at("color"), what);
      }
    }
  }

  private static String otherRemedy(@Nullable Labels labels, DataPlane plane) {
    if (plane != DataPlane.MPLS) {
      return "";
    }
    return labels == null
        ? ", or the headend binding-labels"
        : ", or a color up to %d, which binding-labels has room for"
            .formatted(labels.last() - labels.first());
  }
}
