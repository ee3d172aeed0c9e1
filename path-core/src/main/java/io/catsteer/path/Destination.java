package io.catsteer.path;

import io.catsteer.path.Packing.Csid;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a list must lead. Destinations are equal when they get the same lists. */
public final class Destination {
  /** The usual locator, where a SID does not give its own: a block of 32 bits and a node of 16. */
  private static final int LOCATOR_BITS = 48;

  final boolean byLocator;
  final @Nullable Csid last;

  private final Node egress;

  private Destination(Node egress, boolean byLocator, @Nullable Csid last) {
    this.egress = egress;
    this.byLocator = byLocator;
    this.last = last;
  }

  /** Returns the node itself, as {@link PathTree#to} has it. */
  public static Destination node(Node egress) {
    return new Destination(egress, false, null);
  }

  /**
   * Returns a SID of the egress's own, which {@link SegmentPath#followedBy} appends. The list may
   * end short of the egress if the SID lies under its locator, and may share its last container.
   */
  public static Destination sid(Node egress, Sid sid) {
    Srv6Sid end = egress.srv6Sid();
    boolean byLocator = sid instanceof Srv6Sid own && (end == null || sharesLocator(own, end));
    return new Destination(egress, byLocator, Csid.of(sid));
  }

  static Destination locator(Node egress) {
    return new Destination(egress, true, null);
  }

  private static boolean sharesLocator(Srv6Sid sid, Srv6Sid end) {
    SidStructure parts = end.structure();
    int length = parts == null || parts.node() == 0 ? LOCATOR_BITS : parts.block() + parts.node();
    int rest = Math.max(0, Bits.SIZE - length);
    return Bits.of(sid.address()).right(rest).equals(Bits.of(end.address()).right(rest));
  }

  public Node egress() {
    return egress;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Destination that
        && egress.name().equals(that.egress.name())
        && byLocator == that.byLocator
        && Objects.equals(last, that.last);
  }

  @Override
  public int hashCode() {
    return egress.name().hashCode();
  }
}
