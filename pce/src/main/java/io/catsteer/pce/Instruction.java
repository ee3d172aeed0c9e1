package io.catsteer.pce;

import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.BindingRemoval;
import io.catsteer.pcep.message.Tlv.BliList;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.PathBinding;
import io.catsteer.pcep.message.Tlv.Preference;
import io.catsteer.pcep.message.Tlv.SharedBli;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that an LSP is to have, which a PCInitiate or a PCUpd states in full.
 *
 * @param tlvs for the LSP object, after its name
 * @param binding by RFC 9604, where an older one must be withdrawn
 * @param attributes the objects that end the message
 * @param creationOnly those that only a PCInitiate has: the END-POINTS, and any for its end
 */
record Instruction(
    DataPlane plane,
    List<Tlv> tlvs,
    @Nullable Sid binding,
    List<Association> groups,
    Ero ero,
    List<PcepObject> attributes,
    List<PcepObject> creationOnly) {
  /** What we set, and a report may show. */
  private static final Set<Class<?>> SETTABLE =
      Set.of(CsId.class, Preference.class, BliList.class, SharedBli.class);

  /** RFC 8281 §5.1, with the associations where RFC 8697 §6.3.1 has them. */
  Message creation(LspEntry lsp) {
    List<PcepObject> objects = head(lsp);
    objects.add(creationOnly.get(0));
    objects.add(ero);
    objects.addAll(groups);
    objects.addAll(attributes);
    objects.addAll(creationOnly.subList(1, creationOnly.size()));
    return Message.of(MessageType.INITIATE, objects);
  }

  Message update(LspEntry lsp) {
    List<PcepObject> objects = head(lsp);
    objects.addAll(groups);
    objects.add(ero);
    objects.addAll(attributes);
    return Message.of(MessageType.UPDATE, objects);
  }

  /** FRR names its segment list after the name in the LSP object. */
  private List<PcepObject> head(LspEntry lsp) {
    List<Tlv> all = new ArrayList<>();
    if (!lsp.name.isEmpty()) {
      all.add(new SymbolicName(lsp.name));
    }
    lsp.machine.bindings.toWithdraw(binding).forEach(sid -> all.add(new BindingRemoval(sid)));
    if (binding != null) {
      all.add(new PathBinding(binding));
    }
    all.addAll(tlvs);
    int flags = Lsp.DELEGATE | (lsp.isEnabled() ? Lsp.ADMINISTRATIVE : 0);
    return new ArrayList<>(List.of(Orders.srp(false, plane), new Lsp(lsp.plspId(), flags, all)));
  }

  /** Returns whether a report has this path, and contradicts none of these TLVs. */
  boolean agreesWith(LspReport report, BindingSids bindings) {
    List<Tlv> reported = report.message().tlvs().toList();
    return LspPath.same(ero.sids(), report.sids())
        && bindings.agreeWith(binding)
        && Stream.concat(tlvs.stream(), groups.stream().flatMap(group -> group.tlvs().stream()))
            .filter(tlv -> SETTABLE.contains(tlv.getClass()))
            .allMatch(
                tlv ->
                    reported.contains(tlv)
                        || reported.stream().noneMatch(tlv.getClass()::isInstance));
  }
}
