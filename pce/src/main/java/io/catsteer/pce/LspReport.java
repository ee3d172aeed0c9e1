package io.catsteer.pce;

import com.google.common.collect.Iterables;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Rro;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.Color;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.pcep.message.Tlv.LspIdentifiers;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a PCC has said of an LSP in all its reports, of which a later one need not repeat all.
 *
 * @param message one report that would say it all, with the intended attributes only
 * @param paths by LSP-ID, oldest first. There are two while a PCC makes before it breaks
 */
record LspReport(Message message, Map<Integer, Ero> paths) {
  /** Against a PCC that numbers its paths, and never removes one. */
  private static final int MOST_PATHS = 4;

  private static final int MOST_ASSOCIATIONS = 16;

  /** The TLVs of an LSP object that say what the LSP is. */
  private static final Set<Class<?>> LASTING =
      Set.of(
          SymbolicName.class, LspIdentifiers.class, Color.class, ExtendedFlags.class, CsId.class);

  static final LspReport NONE = new LspReport(Message.of(MessageType.REPORT), Map.of());

  /**
   * Takes in a further report.
   *
   * @param answer whether an order drew it. Only then does an attribute that it lacks still hold
   */
  LspReport with(Message next, boolean answer) {
    int id = lspId(next);
    Map<Integer, Ero> all = new LinkedHashMap<>(paths);
    // Zero stands for a path that is not signalled yet (RFC 8231 §7.3.1).
    all.remove(0);
    all.put(id, next.get(Ero.class));
    if (all.size() > MOST_PATHS) {
      all.remove(all.keySet().iterator().next());
    }
    Lsp lsp = next.get(Lsp.class);
    if (!Objects.equals(Iterables.getLast(all.keySet()), id)) {
      Lsp own = message.get(Lsp.class);
      int flags = (own.flags() & ~Lsp.DELEGATE) | (lsp.flags() & Lsp.DELEGATE);
      return of(new Lsp(own.plspId(), flags, own.tlvs()), next, attributes(message), all);
    }
    List<Message.Part> attributes = new ArrayList<>(attributes(next));
    attributes(message).stream()
        .filter(part -> answer && next.first(part.object().getClass()).isEmpty())
        .forEach(attributes::add);
    List<Tlv> tlvs = new ArrayList<>(lsp.tlvs());
    message.first(Lsp.class).stream()
        .flatMap(before -> before.tlvs().stream())
        .filter(tlv -> LASTING.contains(tlv.getClass()) && lsp.tlv(tlv.getClass()).isEmpty())
        .forEach(tlvs::add);
    return of(new Lsp(lsp.plspId(), lsp.flags(), tlvs), next, attributes, all);
  }

  /**
   * Takes in a report with the R flag, which removes just the path that it names (RFC 8231 §7.3).
   */
  LspReport without(Message removal) {
    int id = lspId(removal);
    Map<Integer, Ero> left = new LinkedHashMap<>(paths);
    left.keySet().removeIf(each -> each == id || each == 0 || id == 0);
    return of(message.get(Lsp.class), message, attributes(message), left);
  }

  private LspReport of(
      Lsp lsp, Message next, List<Message.Part> attributes, Map<Integer, Ero> all) {
    List<PcepObject> objects = new ArrayList<>();
    next.first(Srp.class)
        .filter(srp -> srp.tlv(SetupType.class).isPresent())
        .or(() -> message.first(Srp.class))
        .ifPresent(objects::add);
    objects.add(lsp);
    objects.addAll(associationsAfter(next));
    objects.add(Iterables.getLast(all.values(), new Ero(List.of())));
    List<Message.Part> parts = new ArrayList<>(Message.of(MessageType.REPORT, objects).parts());
    parts.addAll(attributes);
    return new LspReport(new Message(next.code(), parts), all);
  }

  /** A report need have only those that change (RFC 8697 §6.3.1). */
  private List<Association> associationsAfter(Message next) {
    List<Association> groups = new ArrayList<>(message.all(Association.class));
    for (Association change : next.all(Association.class)) {
      groups.removeIf(group -> isReplaced(group, change));
      if (!change.remove() && groups.size() < MOST_ASSOCIATIONS) {
        groups.add(change);
      }
    }
    return groups;
  }

  /** The ID 0xffff with the R flag stands for all groups of a type and source (RFC 8697 §6.1). */
  private static boolean isReplaced(Association group, Association change) {
    return group.type() == change.type()
        && (change.joinsPolicy()
            || (group.source().equals(change.source())
                && (group.id() == change.id() || (change.remove() && change.id() == 0xFFFF))));
  }

  /**
   * The actual bandwidth and metrics stand before the RRO (RFC 8231 §6.1). Some PCCs put their
   * constraints there too, so these count, though after those that follow it.
   */
  private static List<Message.Part> attributes(Message report) {
    List<Message.Part> parts = report.parts();
    int rro = Iterables.indexOf(parts, part -> part.object() instanceof Rro);
    return Stream.concat(
            parts.subList(rro + 1, parts.size()).stream(),
            parts.subList(0, rro + 1).stream()
                .filter(
                    part ->
                        !(part.object() instanceof Metric metric
                            && !metric.bound()
                            && metric.value() != 0)))
        .filter(part -> isAttribute(part.object()))
        .toList();
  }

  private static boolean isAttribute(PcepObject object) {
    return Stream.of(Srp.class, Lsp.class, Association.class, Ero.class, Rro.class)
            .noneMatch(kind -> kind.isInstance(object))
        && !(object instanceof Bandwidth bandwidth && bandwidth.existing());
  }

  private static int lspId(Message report) {
    return report.get(Lsp.class).tlv(LspIdentifiers.class).map(LspIdentifiers::lspId).orElse(0);
  }

  Lsp lsp() {
    return message.get(Lsp.class);
  }

  boolean isDelegated() {
    return lsp().has(Lsp.DELEGATE);
  }

  /** Returns the SIDs of the newest path. */
  List<Sid> sids() {
    return message.get(Ero.class).sids();
  }
}
