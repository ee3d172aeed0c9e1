package io.catsteer.control.intent;

import io.catsteer.srpolicy.model.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * A router that gets a policy for every service.
 *
 * @param distinguisher its 24 bits of each distinguisher, if not those of its router ID
 * @param pcc set if it is programmed over PCEP and not over BGP
 */
public record HeadendSettings(
    String node,
    Cats cats,
    @Nullable Integer distinguisher,
    @Nullable Pcc pcc,
    HeadendNeeds needs) {
  public static final int MAX_DISTINGUISHER = 0xFF_FFFF;

  /** Whether its paths carry CS-ID and CSCI-IDs. */
  public enum Cats {
    ON,
    /** For a router that would refuse a sub-TLV it does not know (RFC 9830 §4.2.2). */
    OFF,
    /** Each path has a copy without the CATS sub-TLVs, at a lower preference. */
    BOTH
  }

  public HeadendSettings(
      String node, Cats cats, @Nullable Integer distinguisher, @Nullable Pcc pcc) {
    this(node, cats, distinguisher, pcc, HeadendNeeds.NONE);
  }

  public static HeadendSettings of(String node) {
    return new HeadendSettings(node, Cats.ON, null, null);
  }

  public int distinguisherBits(IpAddress routerId) {
    return distinguisher != null ? distinguisher : (int) routerId.low() & MAX_DISTINGUISHER;
  }
}
