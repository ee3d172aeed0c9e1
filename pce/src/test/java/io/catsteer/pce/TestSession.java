package io.catsteer.pce;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.PcepSession;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageCodec;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepFormatException;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.EndPoints;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Open;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.LspIdentifiers;
import io.catsteer.pcep.message.Tlv.Reason;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A session with a router of the bench. Whatever crosses it is encoded and decoded. */
final class TestSession implements PcepSession {
  final int router;
  final Queue<Message> inbox = new ArrayDeque<>();
  Consumer<Message> listener = inbox::add;
  private final PceBench bench;
  private final Capabilities agreed;
  private final Open open;
  private boolean up = true;
  private long requests;

  TestSession(PceBench bench, int router, Capabilities agreed, List<Tlv> open) {
    this.bench = bench;
    this.router = router;
    this.agreed = agreed;
    this.open = new Open(30, 120, 1, open);
  }

  private static Message overTheWire(Message message) {
    try {
      return MessageCodec.DEFAULT.decode(MessageCodec.DEFAULT.encode(message));
    } catch (PcepFormatException e) {
      throw new AssertionError(e);
    }
  }

  void tell(Message message) {
    if (up) {
      overTheWire(message)
          .split()
          .forEach(item -> bench.input(() -> bench.pce.received(this, item)));
    }
  }

  /** Returns the report of an LSP of the router's own, which is named after its number. */
  static Message report(
      int plspId, int flags, IpAddress endpoint, List<Sid> sids, PcepObject... more) {
    IpAddress any = IpAddress.ANY_IPV4;
    List<Tlv> tlvs =
        List.of(
            new SymbolicName("own-" + plspId), new LspIdentifiers(any, 1, plspId, any, endpoint));
    return report(0, new Lsp(plspId, flags, tlvs), sids, more);
  }

  static Message report(long srpId, Lsp lsp, List<Sid> sids, PcepObject... more) {
    List<PcepObject> objects =
        new ArrayList<>(
            List.of(new Srp(false, srpId, List.of(new SetupType(1))), lsp, Ero.of(sids, false)));
    objects.addAll(List.of(more));
    return Message.of(MessageType.REPORT, objects);
  }

  /** Carries out an order, and repeats only its LSP object and its path. */
  void obey(Message order, int plspId) {
    Srp srp = order.get(Srp.class);
    Lsp lsp = order.get(Lsp.class);
    int flags = (lsp.flags() & Lsp.DELEGATE) | (srp.remove() ? Lsp.REMOVE : 0);
    tell(
        report(
            srp.id(),
            new Lsp(plspId, flags, lsp.tlvs()),
            order.first(Ero.class).map(Ero::sids).orElse(List.of())));
  }

  List<PcepObject> request(int flags, @Nullable BliType type, IpAddress to, PcepObject... more) {
    List<Tlv> tlvs =
        type == null
            ? List.of(new SetupType(1))
            : List.of(new SetupType(1), new BliRequest(type.code()));
    List<PcepObject> objects =
        new ArrayList<>(List.of(new Rp(flags, ++requests, tlvs), new EndPoints(peer(), to)));
    objects.addAll(List.of(more));
    return objects;
  }

  Message ask(List<PcepObject> request) {
    tell(Message.of(MessageType.REQUEST, request));
    return next();
  }

  Message ask(IpAddress to, PcepObject... more) {
    return ask(request(0, null, to, more));
  }

  /** Returns the next message that the PCE sends without time passing. */
  Message next() {
    bench.pass(0);
    assertThat(inbox).as("messages from the PCE").isNotEmpty();
    return inbox.remove();
  }

  List<Sid> nextPath() {
    return sids(next());
  }

  void expectNothing() {
    bench.pass(0);
    assertThat(inbox).isEmpty();
  }

  static List<Sid> sids(Message message) {
    assertThat(message.all(Ero.class)).as("%s", message).hasSize(1);
    return message.get(Ero.class).sids();
  }

  static String reason(Message reply) {
    return reply.get(PcepObject.NoPath.class).tlv(Reason.class).orElseThrow().text();
  }

  static ErrorCode error(Message message) {
    return message.get(ErrorObject.class).code();
  }

  boolean isUp() {
    return up;
  }

  void cut() {
    up = false;
  }

  @Override
  public IpAddress peer() {
    return SixRouters.id(router);
  }

  @Override
  public IpAddress local() {
    return SixRouters.id(100);
  }

  @Override
  public Capabilities agreed() {
    return agreed;
  }

  @Override
  public Optional<Open> peerOpen() {
    return Optional.of(open);
  }

  @Override
  public void send(Message message) {
    if (up) {
      listener.accept(overTheWire(message));
    }
  }

  @Override
  public void refuse(Message cause, ErrorCode error) {
    send(Message.of(MessageType.ERROR, new ErrorObject(error, List.of())));
  }

  @Override
  public void close(String reason) {
    cut();
    bench.input(() -> bench.pce.down(this, reason));
  }
}
