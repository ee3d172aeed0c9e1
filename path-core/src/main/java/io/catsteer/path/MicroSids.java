package io.catsteer.path;

import static java.util.Objects.requireNonNull;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.List;

/** Packs SRv6 SIDs of the NEXT-CSID flavour, known as uSIDs, into containers (RFC 9800). */
public final class MicroSids {
  /** End with NEXT-CSID, or uN. */
  public static final int END = 43;

  /** End.X with NEXT-CSID, or uA. */
  public static final int END_X = 52;

  /** Each of the two has seven more codes, for its mixes with PSP, USP and USD. */
  private static final int VARIANTS = 8;

  private MicroSids() {}

  /** Tells whether an endpoint behaviour is End or End.X with the NEXT-CSID flavour. */
  public static boolean isNextCsid(int behavior) {
    return (behavior >= END && behavior < END + VARIANTS)
        || (behavior >= END_X && behavior < END_X + VARIANTS);
  }

  /**
   * Returns the same segments in as few SIDs as §6.2 allows. A container has the behaviour and
   * structure of its first SID, whose argument the others are. Any other SID stays as it is.
   */
  public static List<Sid> pack(List<Sid> segments) {
    List<Sid> packed = new ArrayList<>(segments.size());
    Packing packing = Packing.EMPTY;
    for (Sid sid : segments) {
      Packing.Csid csid = Packing.Csid.of(sid);
      if (packing.takes(csid)) {
        int last = packed.size() - 1;
        packed.set(last, append((Srv6Sid) packed.get(last), packing.freeBits(), (Srv6Sid) sid));
      } else {
        packed.add(sid);
      }
      packing = packing.then(csid);
    }
    return packed;
  }

  private static Srv6Sid append(Srv6Sid container, int freeBits, Srv6Sid sid) {
    int block = requireNonNull(sid.structure()).block();
    Bits csid = Bits.of(sid.address()).left(block).right(Bits.SIZE - freeBits);
    IpAddress address = container.address();
    return new Srv6Sid(
        IpAddress.ipv6(address.high() | csid.high(), address.low() | csid.low()),
        container.structure());
  }
}
