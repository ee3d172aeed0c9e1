package io.catsteer.pce;

import io.catsteer.pcep.message.Hop;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.Bli;
import io.catsteer.pcep.message.PcepObject.Iro;
import io.catsteer.pcep.message.PcepObject.Lspa;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Xro;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.Preference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds what a delegated LSP is told. An update states the whole LSP (RFC 8231 §6.2). */
final class Updates {
  /** More than any LSP has a use for, so that an update always fits a message. */
  private static final int MOST_METRICS = 32;

  private Updates() {}

  /** Gives an LSP a path, or with null says that it has none. */
  static Instruction of(LspEntry lsp, @Nullable LspPath path) {
    PccPeer peer = lsp.peer;
    Message report = lsp.reported().message();
    Guarantee guarantee = path == null ? null : path.guarantee();
    List<Tlv> bli =
        path != null && guarantee != null && peer.takes(guarantee.type())
            ? List.of(new BliRequest(guarantee.type().code()), guarantee.values(path.sids().size()))
            : List.of();
    List<Association> groups = new ArrayList<>();
    report.policy().ifPresent(policy -> groups.add(policy(policy, bli)));
    DisjointGroups.of(report).forEach(group -> groups.add(DisjointGroups.withStatus(group, path)));
    List<PcepObject> attributes = new ArrayList<>();
    if (report.policy().isEmpty() && !bli.isEmpty()) {
      attributes.add(new Bli(bli.subList(1, 2)));
    }
    if (!peer.has(Dialect.Trait.BASICS_ONLY)) {
      attributes.addAll(constraints(report, guarantee));
    }
    CsId ids = path == null ? null : path.ids();
    return new Instruction(
        lsp.plane(),
        peer.catsTlvs(ids),
        null,
        groups,
        peer.ero(path == null ? List.of() : path.sids(), ids),
        attributes,
        List.of());
  }

  private static Association policy(Association reported, List<Tlv> bli) {
    List<Tlv> tlvs = new ArrayList<>();
    Stream.of(PolicyId.class, CandidatePathId.class, Preference.class)
        .forEach(kind -> reported.tlv(kind).ifPresent(tlvs::add));
    tlvs.addAll(bli);
    return new Association(false, reported.type(), reported.id(), reported.source(), tlvs);
  }

  /** A metric that is minimised goes back without the value that the old path had. */
  private static List<PcepObject> constraints(Message report, @Nullable Guarantee guarantee) {
    List<PcepObject> objects = new ArrayList<>();
    report
        .first(Lspa.class)
        .ifPresent(
            lspa ->
                objects.add(
                    new Lspa(
                        lspa.excludeAny(),
                        lspa.includeAny(),
                        lspa.includeAll(),
                        lspa.setupPriority(),
                        lspa.holdingPriority(),
                        lspa.flags(),
                        List.of())));
    Optional.ofNullable(guarantee)
        .map(Guarantee::bandwidth)
        .or(() -> report.first(Bandwidth.class))
        .ifPresent(objects::add);
    report.all(Metric.class).stream()
        .map(metric -> metric.bound() ? metric : new Metric(metric.type(), false, false, 0))
        .distinct()
        .limit(MOST_METRICS)
        .forEach(objects::add);
    report.first(Iro.class).ifPresent(iro -> objects.add(new Iro(known(iro.hops()))));
    report
        .first(Xro.class)
        .map(xro -> known(xro.hops()))
        .filter(hops -> !hops.isEmpty())
        .ifPresent(hops -> objects.add(new Xro(false, hops)));
    return objects;
  }

  private static List<Hop> known(List<Hop> hops) {
    return hops.stream()
        .filter(hop -> !(hop instanceof Hop.Unknown))
        .limit(RouteConstraints.MOST_HOPS)
        .toList();
  }
}
