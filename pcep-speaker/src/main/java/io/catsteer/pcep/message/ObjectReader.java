package io.catsteer.pcep.message;

import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.Bli;
import io.catsteer.pcep.message.PcepObject.Close;
import io.catsteer.pcep.message.PcepObject.EndPoints;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Iro;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Lspa;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Notification;
import io.catsteer.pcep.message.PcepObject.Open;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Rro;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.PcepObject.Svec;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.pcep.message.PcepObject.VendorInformation;
import io.catsteer.pcep.message.PcepObject.Xro;
import java.util.List;

/** Reads the body of one object. */
record ObjectReader(CodePoints codes, Input in) {
  /** Returns {@code raw} itself for a class or type that is not known. */
  PcepObject read(PcepObject.Unknown raw) throws PcepFormatException {
    boolean second = raw.objectType() == 2;
    if (raw.objectType() != 1 && !second) {
      return raw;
    }
    return switch (raw.objectClass()) {
      case ObjectClass.END_POINTS ->
          in.whole(new EndPoints(in.address(second), in.address(second)));
      case ObjectClass.BANDWIDTH -> in.whole(new Bandwidth(second, in.float32()));
      case ObjectClass.ASSOCIATION ->
          new Association((in.u32() & 1) != 0, in.u16(), in.u16(), in.address(second), tlvs());
      default -> second ? raw : ofSingleType(raw);
    };
  }

  private PcepObject ofSingleType(PcepObject.Unknown raw) throws PcepFormatException {
    return switch (raw.objectClass()) {
      case ObjectClass.OPEN -> open();
      case ObjectClass.RP -> new Rp(in.u32(), in.u32(), tlvs());
      case ObjectClass.NO_PATH ->
          new PcepObject.NoPath(in.u8(), (in.u16() & 0x8000) != 0, tlvsAfter(1));
      case ObjectClass.METRIC -> metric();
      case ObjectClass.ERO -> new Ero(new HopCodec(codes).read(in, HopCodec.Route.EXPLICIT));
      case ObjectClass.RRO -> new Rro(new HopCodec(codes).read(in, HopCodec.Route.RECORDED));
      case ObjectClass.IRO -> new Iro(new HopCodec(codes).readResources(in));
      case ObjectClass.XRO -> new Xro((in.u32() & 1) != 0, new HopCodec(codes).readResources(in));
      case ObjectClass.SVEC -> new Svec((int) (in.u32() & 0xFFFFFF), in.words());
      case ObjectClass.LSPA ->
          new Lspa(in.u32(), in.u32(), in.u32(), in.u8(), in.u8(), in.u8(), tlvsAfter(1));
      case ObjectClass.NOTIFICATION -> new Notification(in.skip(2).u8(), in.u8(), tlvs());
      case ObjectClass.ERROR -> new ErrorObject(new ErrorCode(in.skip(2).u8(), in.u8()), tlvs());
      case ObjectClass.CLOSE -> new Close(in.skip(3).u8(), tlvs());
      case ObjectClass.LSP -> lsp();
      case ObjectClass.SRP -> new Srp((in.u32() & 1) != 0, in.u32(), tlvs());
      case ObjectClass.VENDOR_INFORMATION -> new VendorInformation(in.u32(), in.rest());
      default -> ofDraft(raw);
    };
  }

  private PcepObject ofDraft(PcepObject.Unknown raw) throws PcepFormatException {
    if (raw.objectClass() == codes.trafficModelClass()) {
      return new TrafficModel(
          in.u16(),
          in.skip(2).u16(),
          in.u16(),
          in.u16(),
          in.u16(),
          in.u32(),
          in.u32(),
          in.u32(),
          in.u32(),
          tlvs());
    }
    return raw.objectClass() == codes.bliClass() ? new Bli(tlvs()) : raw;
  }

  private Open open() throws PcepFormatException {
    if (in.left() == 0) {
      throw in.fault(0, "the OPEN object is empty", ErrorCode.INVALID_OPEN);
    }
    if (in.u8() >> 5 != 1) {
      throw in.fault(1, "the OPEN object is not of version 1", ErrorCode.INVALID_OPEN);
    }
    return new Open(
        in.u8(), in.u8(), in.u8(), new TlvReader(codes).readAll(in, TlvReader.Place.OPEN));
  }

  private Metric metric() throws PcepFormatException {
    int flags = in.skip(2).u8();
    return in.whole(new Metric(in.u8(), (flags & 1) != 0, (flags & 2) != 0, in.float32()));
  }

  private Lsp lsp() throws PcepFormatException {
    long word = in.u32();
    return new Lsp((int) (word >> 12), (int) (word & 0xFFF), tlvs());
  }

  private List<Tlv> tlvs() throws PcepFormatException {
    return tlvsAfter(0);
  }

  private List<Tlv> tlvsAfter(int reserved) throws PcepFormatException {
    return new TlvReader(codes).readAll(in.skip(reserved), TlvReader.Place.OBJECT);
  }
}
