package io.catsteer.pcep.message;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * The numbers that the CATS and DetNet drafts leave to IANA, and the one choice of layout on which
 * two implementations could differ. Bits count from the most significant.
 *
 * @param catsFlag the bit in the LSP-EXTENDED-FLAG TLV
 * @param egressFlag the bit among the 12 flags of an SR-ERO or SRv6-ERO subobject
 * @param reason the TLV that says in words why there is no path; no draft defines it
 * @param bliFirstHopLast whether a BLI List runs from the last hop to the first, as it is drawn
 */
public record CodePoints(
    int csId,
    int csciId,
    int catsFlag,
    int egressFlag,
    int latencyCapability,
    int bliType,
    int bliList,
    int sharedBli,
    int reason,
    int trafficModelClass,
    int bliClass,
    boolean bliFirstHopLast) {

  public static final CodePoints DEFAULT =
      new CodePoints(65520, 1, 31, 0, 65521, 65522, 65523, 65524, 65525, 248, 249, true);

  public CodePoints {
    checkFree(
        "TLV type",
        List.of(csId, latencyCapability, bliType, bliList, sharedBli, reason),
        0xFFFF,
        TlvType::isAssigned);
    checkFree("object class", List.of(trafficModelClass, bliClass), 0xFF, ObjectClass::isAssigned);
    checkArgument(csciId >= 0 && csciId <= 0xFF, "the CSCI-ID type is outside 0 to 255");
    checkArgument(catsFlag >= 0 && catsFlag <= 0xFF, "the CATS flag is outside bits 0 to 255");
    checkArgument(egressFlag >= 0 && egressFlag <= 7, "the egress flag is outside bits 0 to 7");
  }

  private static void checkFree(String kind, List<Integer> codes, int most, IntPredicate assigned) {
    Set<Integer> seen = new HashSet<>();
    for (int code : codes) {
      checkArgument(code >= 1 && code <= most, "%s %s is outside 1 to %s", kind, code, most);
      checkArgument(!assigned.test(code), "%s %s already has a meaning", kind, code);
      checkArgument(seen.add(code), "%s %s is given twice", kind, code);
    }
  }

  int egressMask() {
    return 0x800 >> egressFlag;
  }
}
