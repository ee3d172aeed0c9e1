package io.catsteer.pcep.message;

import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Malformed;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.PcepObject.Svec;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A PCEP message: a type code, and objects in their order on the wire. */
public record Message(int code, List<Part> parts) {
  public static final int HEADER_LENGTH = 4;

  /**
   * An object with the flags of its header (RFC 5440 §7.2).
   *
   * @param mandatory the P flag: a PCE must take the object into account
   * @param ignored the I flag: a PCE did not
   */
  public record Part(PcepObject object, boolean mandatory, boolean ignored) {}

  public Message {
    parts = List.copyOf(parts);
  }

  public static Message of(MessageType type, PcepObject... objects) {
    return of(type, List.of(objects));
  }

  /** Sets the P flag on every object of a request, and on the RP object of a reply. */
  public static Message of(MessageType type, List<? extends PcepObject> objects) {
    List<Part> parts = new ArrayList<>();
    for (PcepObject object : objects) {
      boolean mandatory =
          type == MessageType.REQUEST || (type == MessageType.REPLY && object instanceof Rp);
      parts.add(new Part(object, mandatory, false));
    }
    return new Message(type.code, parts);
  }

  public MessageType type() {
    return MessageType.of(code);
  }

  public <T extends PcepObject> List<T> all(Class<T> kind) {
    return parts.stream().map(Part::object).filter(kind::isInstance).map(kind::cast).toList();
  }

  public <T extends PcepObject> Optional<T> first(Class<T> kind) {
    return all(kind).stream().findFirst();
  }

  /** Returns an object that is known to be there, such as one that a session has checked for. */
  public <T extends PcepObject> T get(Class<T> kind) {
    return first(kind).orElseThrow();
  }

  /** Returns the TLVs of all objects. */
  public Stream<Tlv> tlvs() {
    return parts.stream().flatMap(part -> part.object().tlvs().stream());
  }

  /** Returns the first SR Policy association that the LSP is not leaving. */
  public Optional<Association> policy() {
    return all(Association.class).stream().filter(Association::joinsPolicy).findFirst();
  }

  /** Returns the data plane of the setup type in RP or SRP; none if that is not Segment Routing. */
  public Optional<DataPlane> dataPlane() {
    return first(Rp.class)
        .flatMap(rp -> rp.tlv(SetupType.class))
        .or(() -> first(Srp.class).flatMap(srp -> srp.tlv(SetupType.class)))
        .flatMap(SetupType::dataPlane);
  }

  /** Returns each request, reply, report, update or initiation as a message of its own. */
  public List<Message> split() {
    MessageType type = type();
    boolean byRp = type == MessageType.REQUEST || type == MessageType.REPLY;
    boolean byLsp =
        type == MessageType.REPORT || type == MessageType.UPDATE || type == MessageType.INITIATE;
    List<Message> items = new ArrayList<>();
    int start = 0;
    int reached = 0;
    for (int i = 0; i < parts.size(); i++) {
      int rank = rank(parts.get(i).object(), byRp, byLsp);
      if (rank > 0 && rank <= reached) {
        items.add(new Message(code, parts.subList(start, i)));
        start = i;
      }
      reached = rank > 0 ? rank : reached;
    }
    items.add(new Message(code, parts.subList(start, parts.size())));
    for (int i = 1; i < items.size() && byRp; i++) {
      items.set(i, items.get(i).withVectorsOf(items.get(0)));
    }
    return items;
  }

  /** An SVEC stands before the first request, but speaks of each that it names. */
  private Message withVectorsOf(Message first) {
    long id = first(Rp.class).map(Rp::requestId).orElse(0L);
    Stream<Part> vectors =
        first.parts.stream()
            .filter(part -> part.object() instanceof Svec svec && svec.requestIds().contains(id));
    return new Message(code, Stream.concat(vectors, parts.stream()).toList());
  }

  /** Returns an object's place among those that head an item, from 1, or else 0. */
  private static int rank(PcepObject object, boolean byRp, boolean byLsp) {
    int damaged = object instanceof Malformed malformed ? malformed.raw().objectClass() : 0;
    if (byRp) {
      return object instanceof Rp || damaged == ObjectClass.RP ? 1 : 0;
    }
    if (byLsp && (object instanceof Srp || damaged == ObjectClass.SRP)) {
      return 1;
    }
    return byLsp && (object instanceof Lsp || damaged == ObjectClass.LSP) ? 2 : 0;
  }
}
