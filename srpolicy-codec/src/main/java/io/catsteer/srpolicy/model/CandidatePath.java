package io.catsteer.srpolicy.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The content of a candidate path (RFC 9830 §2.4). Null stands for a field that is not signalled.
 *
 * @param bindingSid the Binding SID sub-TLV, which has no room for a SID structure
 * @param srv6BindingSids the SRv6 Binding SID sub-TLVs
 * @param enlp the Explicit NULL Label Policy: 1 IPv4, 2 IPv6, 3 both, 4 neither
 */
public record CandidatePath(
    @Nullable BindingSid bindingSid,
    List<BindingSid> srv6BindingSids,
    @Nullable Long preference,
    @Nullable Integer priority,
    @Nullable String policyName,
    @Nullable String candidatePathName,
    @Nullable Integer enlp,
    @Nullable CatsService cats,
    List<SegmentList> segmentLists,
    List<UnknownSubTlv> unknown) {

  /** The preference of a path that signals none (RFC 9256 §2.7). */
  public static final long DEFAULT_PREFERENCE = 100;

  public CandidatePath {
    srv6BindingSids = List.copyOf(srv6BindingSids);
    segmentLists = List.copyOf(segmentLists);
    unknown = List.copyOf(unknown);
    Unsigned.check("preference", preference == null ? 0 : preference, 32);
    Unsigned.check("priority", priority == null ? 0 : priority, 8);
    Unsigned.check("ENLP", enlp == null ? 0 : enlp, 8);
    checkArgument(
        !(bindingSid != null && bindingSid.sid() instanceof Srv6Sid sid && sid.structure() != null),
        "a SID structure needs the SRv6 Binding SID");
    for (BindingSid binding : srv6BindingSids) {
      checkArgument(binding.sid() instanceof Srv6Sid, "an SRv6 Binding SID holds an SRv6 SID");
    }
  }

  public static Builder builder() {
    return new Builder();
  }

  public long effectivePreference() {
    return preference == null ? DEFAULT_PREFERENCE : preference;
  }

  /** Returns the Binding SID, if there is one, and then the SRv6 Binding SIDs. */
  public List<BindingSid> allBindingSids() {
    return bindingSid == null
        ? srv6BindingSids
        : Stream.concat(Stream.of(bindingSid), srv6BindingSids.stream()).toList();
  }

  /** Collects the fields of a path, all of them optional. */
  public static final class Builder {
    private @Nullable BindingSid bindingSid;
    private final List<BindingSid> srv6BindingSids = new ArrayList<>();
    private @Nullable Long preference;
    private @Nullable Integer priority;
    private @Nullable String policyName;
    private @Nullable String candidatePathName;
    private @Nullable Integer enlp;
    private @Nullable CatsService cats;
    private final List<SegmentList> segmentLists = new ArrayList<>();
    private final List<UnknownSubTlv> unknown = new ArrayList<>();

    private Builder() {}

    public Builder bindingSid(BindingSid bindingSid) {
      this.bindingSid = bindingSid;
      return this;
    }

    public Builder addSrv6BindingSid(BindingSid bindingSid) {
      srv6BindingSids.add(bindingSid);
      return this;
    }

    public Builder preference(long preference) {
      this.preference = preference;
      return this;
    }

    public Builder priority(int priority) {
      this.priority = priority;
      return this;
    }

    public Builder policyName(String policyName) {
      this.policyName = policyName;
      return this;
    }

    public Builder candidatePathName(String candidatePathName) {
      this.candidatePathName = candidatePathName;
      return this;
    }

    public Builder enlp(int enlp) {
      this.enlp = enlp;
      return this;
    }

    public Builder cats(CatsService cats) {
      this.cats = cats;
      return this;
    }

    public Builder addSegmentList(SegmentList list) {
      segmentLists.add(list);
      return this;
    }

    public Builder addUnknown(UnknownSubTlv subTlv) {
      unknown.add(subTlv);
      return this;
    }

    public CandidatePath build() {
      return new CandidatePath(
          bindingSid,
          srv6BindingSids,
          preference,
          priority,
          policyName,
          candidatePathName,
          enlp,
          cats,
          segmentLists,
          unknown);
    }
  }
}
