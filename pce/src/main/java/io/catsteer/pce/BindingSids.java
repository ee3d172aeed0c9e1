package io.catsteer.pce;

import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.BindingRemoval;
import io.catsteer.pcep.message.Tlv.PathBinding;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The binding SIDs of one LSP. One stays until it is withdrawn by name (RFC 9604 §5), so what the
 * PCC will have once it has carried out our orders is kept beside what it has reported.
 */
final class BindingSids {
  /** So that an update which withdraws them all fits a message. */
  private static final int MOST = 64;

  private final Set<Sid> reported = new LinkedHashSet<>();
  private final Set<Sid> expected = new LinkedHashSet<>();

  /** Those that we asked for. Any other is the PCC's own choice. */
  private final Set<Sid> ours = new HashSet<>();

  /** Returns a SID as the TLV can hold it. */
  static Sid bare(Sid sid) {
    return sid instanceof Srv6Sid srv6 ? new Srv6Sid(srv6.address(), null) : sid;
  }

  /** Takes a report that has no order behind it in the PCC's queue. */
  void reported(Lsp lsp) {
    for (Tlv tlv : lsp.tlvs()) {
      if (tlv instanceof PathBinding binding && expected.size() < MOST) {
        expected.add(binding.sid());
      } else if (tlv instanceof BindingRemoval removal) {
        expected.remove(removal.sid());
      }
    }
    reported.clear();
    reported.addAll(expected);
  }

  /** Returns those that must go if the LSP is to have this one, or none of ours. */
  List<Sid> toWithdraw(@Nullable Sid wanted) {
    return expected.stream()
        .filter(sid -> !sid.equals(wanted) && (wanted != null || ours.contains(sid)))
        .toList();
  }

  boolean agreeWith(@Nullable Sid wanted) {
    return toWithdraw(wanted).isEmpty() && (wanted == null || expected.contains(wanted));
  }

  void sent(@Nullable Sid wanted) {
    toWithdraw(wanted).forEach(expected::remove);
    adopt(wanted);
  }

  void adopt(@Nullable Sid wanted) {
    if (wanted != null) {
      expected.add(wanted);
      ours.add(wanted);
    }
  }

  void refused() {
    expected.clear();
    expected.addAll(reported);
  }

  void clear() {
    List.of(reported, expected, ours).forEach(Set::clear);
  }
}
