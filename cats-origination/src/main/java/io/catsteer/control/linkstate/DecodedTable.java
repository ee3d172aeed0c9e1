package io.catsteer.control.linkstate;

import io.catsteer.bgp.linkstate.LinkStateFormatException;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.model.Octets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Decodes each table of a feed, and in it only the routes that have changed. */
final class DecodedTable {
  /**
   * One route, with what is wrong with it.
   *
   * @param route null if it is ignored
   */
  private record Decoded(Octets attribute, @Nullable Advertisement route, List<String> faults) {}

  /**
   * Sorted by their octets, nodes come before all that refers to them, and a clash is settled the
   * same way each time.
   */
  private final SortedMap<Nlri, Decoded> sorted = new TreeMap<>();

  List<Advertisement> update(Map<Nlri, Octets> table, ImportNotes notes) {
    Map<Nlri, Octets> changed = new HashMap<>(table);
    sorted.entrySet().removeIf(old -> !changed.remove(old.getKey(), old.getValue().attribute()));
    changed.forEach((wire, attribute) -> sorted.put(wire, decode(wire, attribute)));
    List<Advertisement> routes = new ArrayList<>(sorted.size());
    sorted.forEach(
        (wire, decoded) -> {
          Advertisement route = decoded.route();
          for (String fault : decoded.faults()) {
            notes.add(fault, (route != null ? route.local() : wire.octets()).toString());
          }
          if (route != null) {
            routes.add(route);
          }
        });
    return routes;
  }

  private static Decoded decode(Nlri wire, Octets attribute) {
    try {
      List<String> faults = new ArrayList<>();
      return Advertisement.of(wire, LinkStateNlri.decode(wire), tlvs(attribute, faults))
          .map(route -> new Decoded(attribute, route, List.copyOf(faults)))
          .orElseGet(() -> ignored(attribute, "it names no IGP router"));
    } catch (LinkStateFormatException e) {
      return ignored(attribute, String.valueOf(e.getMessage()));
    }
  }

  private static Decoded ignored(Octets attribute, String why) {
    return new Decoded(attribute, null, List.of("route ignored, as " + why));
  }

  private static Tlvs tlvs(Octets attribute, List<String> faults) {
    try {
      Tlvs tlvs = Tlvs.decode(attribute);
      for (Tlv tlv : tlvs.list()) {
        if (isMalformed(tlv)) {
          faults.add("TLV " + tlv.code() + " ignored, as it is malformed");
        }
      }
      return tlvs;
    } catch (LinkStateFormatException e) {
      faults.add("attribute discarded, as a TLV overruns it");
      return Tlvs.NONE;
    }
  }

  static boolean isMalformed(Tlv tlv) {
    return TlvTypes.of(tlv.code()).filter(type -> type.read(tlv.value()).isEmpty()).isPresent();
  }
}
