package io.catsteer.bgp.pathstate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.srpolicy.model.Octets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a headend says of one candidate path: the link-state attribute of its {@link PathId} (RFC
 * 9857 §5). Every part is optional.
 *
 * @param other the TLVs that are unknown, malformed or repeated, and the path's constraints
 */
public record PathReport(
    @Nullable ReportedState state,
    List<ReportedBinding> bindingSids,
    @Nullable String policyName,
    @Nullable String candidatePathName,
    List<ReportedList> segmentLists,
    Tlvs other) {
  private static final int CANDIDATE_PATH_NAME = 1203;
  private static final int POLICY_NAME = 1213;

  public PathReport {
    bindingSids = List.copyOf(bindingSids);
    segmentLists = List.copyOf(segmentLists);
  }

  /** Reads an attribute. Of a TLV that may come once, the first sound one counts. */
  public static PathReport of(Tlvs attribute) {
    List<Tlv> left = new ArrayList<>(attribute.list());
    List<ReportedBinding> bindings = take(left, ReportedBinding.CODE, 1, ReportedBinding::read);
    bindings.addAll(take(left, ReportedBinding.SRV6_CODE, left.size(), ReportedBinding::readSrv6));
    Wire.Reader<String> text = in -> in.readCharSequence(in.readableBytes(), UTF_8).toString();
    return new PathReport(
        takeOne(left, ReportedState.CODE, ReportedState::read),
        bindings,
        takeOne(left, POLICY_NAME, text),
        takeOne(left, CANDIDATE_PATH_NAME, text),
        take(left, ReportedList.CODE, left.size(), ReportedList::read),
        new Tlvs(left));
  }

  private static <T> @Nullable T takeOne(List<Tlv> from, int code, Wire.Reader<T> reader) {
    return take(from, code, 1, reader).stream().findFirst().orElse(null);
  }

  /** Removes and returns the first sound TLVs with a code. */
  private static <T> List<T> take(List<Tlv> from, int code, int most, Wire.Reader<T> reader) {
    List<T> values = new ArrayList<>();
    from.removeIf(
        tlv -> {
          Optional<T> value =
              tlv.code() == code && values.size() < most
                  ? Wire.read(tlv, reader)
                  : Optional.empty();
          value.ifPresent(values::add);
          return value.isPresent();
        });
    return values;
  }

  /** Returns the attribute, in ascending order of code (RFC 9552 §5.1). */
  public Tlvs toTlvs() {
    List<Tlv> all = new ArrayList<>();
    if (state != null) {
      all.add(state.toTlv());
    }
    bindingSids.forEach(binding -> all.add(binding.toTlv()));
    if (policyName != null) {
      all.add(new Tlv(POLICY_NAME, Octets.of(policyName.getBytes(UTF_8))));
    }
    if (candidatePathName != null) {
      all.add(new Tlv(CANDIDATE_PATH_NAME, Octets.of(candidatePathName.getBytes(UTF_8))));
    }
    segmentLists.forEach(list -> all.add(list.toTlv()));
    all.addAll(other.list());
    all.sort(Comparator.comparingInt(Tlv::code));
    return new Tlvs(all);
  }
}
