package io.catsteer.pcep.message;

import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.srpolicy.model.CatsId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The value of the CS-ID TLV: an ID of 4 or 16 octets, and any number of sub-TLVs. */
record CsIdCodec(CodePoints codes) {
  /**
   * The width is not on the wire, so both are tried. Where both parse, the one that leaves fewer
   * sub-TLVs unknown is right, and else the wide one.
   */
  CsId read(Input in) throws PcepFormatException {
    Input start = in.copy();
    int length = in.left();
    in.skip(length);
    List<CsId> readings = new ArrayList<>();
    List<PcepFormatException> faults = new ArrayList<>();
    for (boolean wide : length < 16 ? List.of(false) : List.of(true, false)) {
      try {
        readings.add(read(start.copy(), wide));
      } catch (PcepFormatException e) {
        faults.add(e);
      }
    }
    return readings.stream()
        .min(Comparator.comparingInt(reading -> reading.otherSubTlvs().size()))
        .orElseThrow(() -> faults.get(0));
  }

  private CsId read(Input in, boolean wide) throws PcepFormatException {
    CatsId service = new CatsId(in.address(wide));
    List<CatsId> instances = new ArrayList<>();
    List<Tlv.Unknown> others = new ArrayList<>();
    while (in.left() > 0) {
      int type = in.u8();
      int length = in.u8();
      if (type != codes.csciId()) {
        others.add(new Tlv.Unknown(type, in.slice(length, "sub-TLV " + type).rest()));
      } else if (length == 2 + service.length()) {
        instances.add(new CatsId(in.skip(2).address(wide)));
      } else {
        throw in.fault(
            1,
            "the CSCI-ID's length is " + length + ", not " + (2 + service.length()),
            ErrorCode.MALFORMED_OBJECT);
      }
    }
    return new CsId(service, instances.isEmpty() ? null : instances.remove(0), instances, others);
  }

  void write(CsId id, Output out) {
    out.address(id.service().bits());
    Stream.concat(Stream.ofNullable(id.instance()), id.otherInstances().stream())
        .forEach(
            instance ->
                out.u8(codes.csciId()).u8(2 + instance.length()).u16(0).address(instance.bits()));
    id.otherSubTlvs()
        .forEach(other -> out.u8(other.type()).u8(other.value().length()).octets(other.value()));
  }
}
