package io.catsteer.pcep.message;

import static com.google.common.base.Preconditions.checkArgument;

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
import io.catsteer.pcep.message.PcepObject.Malformed;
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

/** Writes the body of one object. */
final class ObjectWriter {
  private final CodePoints codes;
  private final Output out = new Output();
  private int objectType = 1;

  ObjectWriter(CodePoints codes) {
    this.codes = codes;
  }

  PcepObject.Unknown write(PcepObject object) {
    if (object instanceof PcepObject.Unknown raw) {
      return raw;
    }
    if (object instanceof Malformed malformed) {
      return malformed.raw();
    }
    int objectClass = sessionObject(object);
    new TlvWriter(codes).writeAll(object.tlvs(), out);
    return new PcepObject.Unknown(objectClass, objectType, out.pad().toOctets());
  }

  /** Like the two after it, writes the fixed fields and returns the class. */
  private int sessionObject(PcepObject object) {
    if (object instanceof Open open) {
      out.u8(1 << 5).u8(open.keepalive()).u8(open.deadTimer()).u8(open.sessionId());
      return ObjectClass.OPEN;
    } else if (object instanceof Notification notification) {
      out.u16(0).u8(notification.type()).u8(notification.value());
      return ObjectClass.NOTIFICATION;
    } else if (object instanceof ErrorObject error) {
      out.u16(0).u8(error.code().type()).u8(error.code().value());
      return ObjectClass.ERROR;
    } else if (object instanceof Close close) {
      out.u16(0).u8(0).u8(close.reason());
      return ObjectClass.CLOSE;
    }
    return pathObject(object);
  }

  private int pathObject(PcepObject object) {
    if (object instanceof Rp rp) {
      out.u32(rp.flags()).u32(rp.requestId());
      return ObjectClass.RP;
    } else if (object instanceof PcepObject.NoPath none) {
      out.u8(none.nature()).u16(none.constraintsFollow() ? 0x8000 : 0).u8(0);
      return ObjectClass.NO_PATH;
    } else if (object instanceof EndPoints ends) {
      objectType = ends.source().isIpv6() ? 2 : 1;
      out.address(ends.source()).address(ends.destination());
      return ObjectClass.END_POINTS;
    } else if (object instanceof Bandwidth bandwidth) {
      objectType = bandwidth.existing() ? 2 : 1;
      out.float32(bandwidth.octetsPerSecond());
      return ObjectClass.BANDWIDTH;
    } else if (object instanceof Metric metric) {
      out.u16(0).u8((metric.bound() ? 1 : 0) | (metric.computed() ? 2 : 0));
      out.u8(metric.type()).float32(metric.value());
      return ObjectClass.METRIC;
    } else if (object instanceof Ero ero) {
      new HopCodec(codes).write(ero.hops(), out);
      return ObjectClass.ERO;
    } else if (object instanceof Rro rro) {
      new HopCodec(codes).write(rro.hops(), out);
      return ObjectClass.RRO;
    } else if (object instanceof Iro iro) {
      new HopCodec(codes).write(iro.hops(), out);
      return ObjectClass.IRO;
    } else if (object instanceof Xro xro) {
      new HopCodec(codes).write(xro.hops(), out.u32(xro.failed() ? 1 : 0));
      return ObjectClass.XRO;
    } else if (object instanceof Svec svec) {
      out.u8(0).number(svec.flags(), 3);
      svec.requestIds().forEach(out::u32);
      return ObjectClass.SVEC;
    } else if (object instanceof Lspa lspa) {
      out.u32(lspa.excludeAny()).u32(lspa.includeAny()).u32(lspa.includeAll());
      out.u8(lspa.setupPriority()).u8(lspa.holdingPriority()).u8(lspa.flags()).u8(0);
      return ObjectClass.LSPA;
    }
    return extension(object);
  }

  private int extension(PcepObject object) {
    if (object instanceof Lsp lsp) {
      out.u32((long) lsp.plspId() << 12 | lsp.flags());
      return ObjectClass.LSP;
    } else if (object instanceof Srp srp) {
      out.u32(srp.remove() ? 1 : 0).u32(srp.id());
      return ObjectClass.SRP;
    } else if (object instanceof VendorInformation vendor) {
      out.u32(vendor.enterprise()).octets(vendor.data());
      return ObjectClass.VENDOR_INFORMATION;
    } else if (object instanceof Association group) {
      objectType = group.source().isIpv6() ? 2 : 1;
      out.u32(group.remove() ? 1 : 0).u16(group.type()).u16(group.id()).address(group.source());
      return ObjectClass.ASSOCIATION;
    } else if (object instanceof TrafficModel model) {
      out.u16(model.trafficId()).u16(0).u16(model.minPackets()).u16(model.maxPackets());
      out.u16(model.minPayload()).u16(model.maxPayload()).u32(model.interval());
      out.u32(model.minBandwidth()).u32(model.maxLatency()).u32(model.maxLatencyVariation());
      return codes.trafficModelClass();
    }
    checkArgument(object instanceof Bli, "no wire form for %s", object);
    return codes.bliClass();
  }
}
