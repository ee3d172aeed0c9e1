package io.catsteer.pce;

import static java.util.Objects.requireNonNull;

import io.catsteer.control.ControlLoop;
import io.catsteer.control.Decision;
import io.catsteer.control.DelegatedIngress;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.CiscoBindingLabel;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.PathBinding;
import io.catsteer.pcep.message.Tlv.Preference;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One LSP of a PCC: what it last reported, and what it was last told. */
final class LspEntry {
  /** An instruction, as the objects that follow its SRP. */
  record Order(MessageType type, boolean remove, List<PcepObject> objects) {}

  final String name;

  /** Null while the LSP is only to be created. */
  @Nullable Message report;

  /** Kept so that the same order is not given twice. */
  @Nullable Order order;

  /** The SRP-ID of an order that has had no answer, or zero. */
  long awaited;

  @Nullable String lastError;

  /** Whether an order has failed lately, and is not to be repeated yet. */
  boolean resting;

  /** Whether it is one that we program for a service. */
  boolean initiated;

  /** The endpoint that we gave it, if we created it in this session. */
  @Nullable IpAddress endpoint;

  /** Whether it is delegated, and we have understood where it leads. */
  boolean managed;

  /** Why it does not have the path that it should. */
  @Nullable String note;

  @Nullable String service;
  @Nullable String instance;

  /** For a delegated LSP of a service: its place in the control loop. */
  @Nullable Attached attached;

  /** For a deterministic flow: what it needs, and what it has. */
  PathRequest.@Nullable Bounded flow;

  Reservations.@Nullable Held reservation;

  /** A place in the loop, with the last decision made for it. */
  static final class Attached {
    final String service;
    final DelegatedIngress attachment;
    @Nullable Decision decision;

    Attached(
        String service, Function<Consumer<Decision>, DelegatedIngress> place, Runnable decided) {
      this.service = service;
      attachment =
          place.apply(
              latest -> {
                decision = latest;
                decided.run();
              });
    }
  }

  LspEntry(String name) {
    this.name = name;
  }

  Message reported() {
    return requireNonNull(report);
  }

  int plspId() {
    return report == null ? 0 : report.get(Lsp.class).plspId();
  }

  boolean isDelegated() {
    return report != null && report.get(Lsp.class).has(Lsp.DELEGATE);
  }

  List<Sid> sids() {
    return report == null ? List.of() : report.get(Ero.class).sids();
  }

  /** Compares by label or address, since a PCC may add or drop the rest. */
  static boolean same(List<Sid> a, List<Sid> b) {
    return a.toString().equals(b.toString());
  }

  /**
   * Returns the LSP object of an order about it. FRR names its segment list after the name in it.
   */
  Lsp lspObject(List<Tlv> tlvs) {
    List<Tlv> all = new ArrayList<>();
    if (!name.isEmpty()) {
      all.add(new SymbolicName(name));
    }
    all.addAll(tlvs);
    boolean enabled = report == null || initiated || report.get(Lsp.class).has(Lsp.ADMINISTRATIVE);
    return new Lsp(plspId(), Lsp.DELEGATE | (enabled ? Lsp.ADMINISTRATIVE : 0), all);
  }

  /** Returns whether the last report has this path, and contradicts none of these objects' TLVs. */
  boolean agreesWith(List<PcepObject> objects) {
    Message wanted = Message.of(MessageType.UPDATE, objects);
    List<Tlv> reported = reported().tlvs().toList();
    Set<Class<?>> settable =
        Set.of(CsId.class, Preference.class, PathBinding.class, CiscoBindingLabel.class);
    return same(sids(), wanted.get(Ero.class).sids())
        && wanted
            .tlvs()
            .filter(tlv -> settable.contains(tlv.getClass()))
            .allMatch(
                tlv ->
                    reported.contains(tlv)
                        || reported.stream().noneMatch(tlv.getClass()::isInstance));
  }

  void detach(ControlLoop loop) {
    if (attached != null) {
      loop.detach(attached.service, attached.attachment);
      attached = null;
      service = null;
      instance = null;
    }
  }
}
