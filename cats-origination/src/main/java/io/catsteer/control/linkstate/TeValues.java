package io.catsteer.control.linkstate;

import com.google.common.collect.Sets;
import io.catsteer.bgp.linkstate.ApplicationAttributes;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.path.Link.Attribute;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What routes say of a cable for traffic engineering. A value that they do not give is null.
 *
 * @param unreadable what they may have said in a TLV or an attribute that was lost or malformed
 */
record TeValues(
    @Nullable Long teMetric,
    @Nullable Integer delayMicros,
    @Nullable Long bandwidth,
    @Nullable List<Long> groups,
    @Nullable List<Long> srlgs,
    Set<Attribute> unreadable) {
  static final TeValues NONE = new TeValues(null, null, null, null, null, Set.of());

  /** A router says at least a link's metric, so an empty attribute was lost on its way. */
  private static final TeValues LOST =
      new TeValues(null, null, null, null, null, EnumSet.allOf(Attribute.class));

  private static final Map<Integer, Set<Attribute>> CARRIED =
      Map.of(
          TlvTypes.TE_METRIC.code(), Set.of(Attribute.TE_METRIC),
          TlvTypes.ADMIN_GROUP.code(), Set.of(Attribute.AFFINITY),
          TlvTypes.EXTENDED_ADMIN_GROUP.code(), Set.of(Attribute.AFFINITY),
          TlvTypes.SRLGS.code(), Set.of(Attribute.SRLG),
          TlvTypes.APPLICATION_SPECIFIC.code(), LOST.unreadable);

  /**
   * Values for SR Policy come before the plain ones (RFC 9294 §4). Those for any application count
   * only on a link that has none for SR Policy (RFC 9479 §4.2, RFC 9492 §5).
   */
  static TeValues of(Tlvs attribute) {
    if (attribute.list().isEmpty()) {
      return LOST;
    }
    List<ApplicationAttributes> specific = attribute.all(TlvTypes.APPLICATION_SPECIFIC);
    boolean hasOwn = specific.stream().anyMatch(ApplicationAttributes::isForSrPolicy);
    Stream<Tlvs> layers =
        specific.stream()
            .filter(hasOwn ? ApplicationAttributes::isForSrPolicy : ApplicationAttributes::isForAny)
            .map(ApplicationAttributes::tlvs);
    return Stream.concat(layers, Stream.of(attribute))
        .map(TeValues::ofLayer)
        .reduce(NONE, TeValues::or);
  }

  private static TeValues ofLayer(Tlvs tlvs) {
    Set<Attribute> unreadable = EnumSet.noneOf(Attribute.class);
    for (Tlv tlv : tlvs.list()) {
      if (CARRIED.containsKey(tlv.code()) && DecodedTable.isMalformed(tlv)) {
        unreadable.addAll(CARRIED.get(tlv.code()));
      }
    }
    List<List<Long>> srlgs = tlvs.all(TlvTypes.SRLGS);
    return new TeValues(
        tlvs.first(TlvTypes.TE_METRIC).orElse(null),
        tlvs.first(TlvTypes.DELAY)
            .or(() -> tlvs.first(TlvTypes.MIN_MAX_DELAY).flatMap(both -> both.stream().findFirst()))
            .orElse(null),
        tlvs.first(TlvTypes.MAX_BANDWIDTH).orElse(null),
        groups(tlvs),
        srlgs.isEmpty() ? null : srlgs.stream().flatMap(List::stream).toList(),
        unreadable);
  }

  /** Where both are given, the first 32 bits are those of the plain group (RFC 7308 §2.3.1). */
  private static @Nullable List<Long> groups(Tlvs tlvs) {
    List<Long> extended = tlvs.first(TlvTypes.EXTENDED_ADMIN_GROUP).orElse(null);
    Long plain = tlvs.first(TlvTypes.ADMIN_GROUP).orElse(null);
    if (plain == null) {
      return extended;
    }
    return Stream.concat(
            Stream.of(plain), extended == null ? Stream.of() : extended.stream().skip(1))
        .toList();
  }

  /** Returns these values, with another's where they have none. */
  TeValues or(TeValues other) {
    return new TeValues(
        teMetric != null ? teMetric : other.teMetric,
        delayMicros != null ? delayMicros : other.delayMicros,
        bandwidth != null ? bandwidth : other.bandwidth,
        groups != null ? groups : other.groups,
        srlgs != null ? srlgs : other.srlgs,
        Set.copyOf(Sets.union(unreadable, other.unreadable)));
  }

  Set<Attribute> given() {
    Set<Attribute> given = EnumSet.noneOf(Attribute.class);
    BiConsumer<Attribute, @Nullable Object> add =
        (attribute, value) -> {
          if (value != null) {
            given.add(attribute);
          }
        };
    add.accept(Attribute.TE_METRIC, teMetric);
    add.accept(Attribute.DELAY, delayMicros);
    add.accept(Attribute.AFFINITY, groups);
    add.accept(Attribute.SRLG, srlgs);
    return given;
  }
}
