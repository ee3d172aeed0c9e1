package io.catsteer.it.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.it.interop.Catsteer;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.PcepClient;
import io.catsteer.pcep.SessionConfig;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.EndPoints;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.Reason;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A PCC whose every message the test dictates. It is the node with the router ID 198.51.100.1. */
final class ScriptedPcc implements AutoCloseable {
  static final IpAddress ID = IpAddress.parse("198.51.100.1");

  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final Tlv MPLS = SetupType.of(DataPlane.MPLS);

  private final PceFixture lab;
  private final PcepClient client;
  private long requests;

  /** Connects, reports these LSPs and ends the synchronisation. */
  ScriptedPcc(PceFixture lab, String address, Capabilities offer, Message... lsps) {
    this.lab = lab;
    Catsteer.eventually().until(() -> !lab.pcc(address).connected());
    client =
        PcepClient.connect(
            lab.pce(), IpAddress.parse(address).toInetAddress(), SessionConfig.of(offer), PATIENCE);
    Stream.of(lsps).forEach(this::send);
    send(Message.of(MessageType.REPORT, new Lsp(0, 0, List.of()), new Ero(List.of())));
  }

  void send(Message message) {
    client.session().send(message);
  }

  void refuse(Message order, ErrorCode error) {
    client.session().refuse(order, error);
  }

  Message expect(MessageType type) {
    Message message = client.receive(PATIENCE).orElseThrow();
    assertThat(message.type()).as("%s", message).isEqualTo(type);
    return message;
  }

  /**
   * The first answer shows that the PCE has read all before it, and any order comes before the
   * second.
   */
  void expectNothing() {
    ask("198.51.100.2");
    Catsteer.eventually().until(lab::isIdle);
    ask("198.51.100.2");
  }

  Message ask(String destination, PcepObject... objects) {
    request(List.of(MPLS), destination, objects);
    return expect(MessageType.REPLY);
  }

  void request(List<Tlv> rpTlvs, String destination, PcepObject... objects) {
    List<PcepObject> all =
        new ArrayList<>(
            List.of(
                new Rp(0, ++requests, rpTlvs), new EndPoints(ID, IpAddress.parse(destination))));
    all.addAll(List.of(objects));
    send(Message.of(MessageType.REQUEST, all));
  }

  /** Carries out an initiation or an update, and returns the report that it sent. */
  Message obey(Message order, int plspId) {
    Lsp lsp =
        new Lsp(
            plspId,
            Lsp.DELEGATE | Lsp.CREATE | (order.get(Srp.class).remove() ? Lsp.REMOVE : 0),
            order.get(Lsp.class).tlvs());
    List<PcepObject> objects = new ArrayList<>(List.of(order.get(Srp.class), lsp));
    order.policy().ifPresent(objects::add);
    objects.add(order.first(Ero.class).orElse(new Ero(List.of())));
    Message report = Message.of(MessageType.REPORT, objects);
    send(report);
    return report;
  }

  /** Returns the report of an LSP of its own, whose number is also its color. */
  static Message report(
      int plspId, int flags, String endpoint, List<Sid> sids, PcepObject... attributes) {
    List<PcepObject> objects = new ArrayList<>();
    objects.add(new Srp(false, 0, List.of(MPLS)));
    objects.add(new Lsp(plspId, flags, List.of(new SymbolicName("own-" + plspId))));
    objects.add(
        Association.policy(
            ID,
            List.of(
                new PolicyId(plspId, IpAddress.parse(endpoint)),
                new CandidatePathId(30, 0, ID, 1))));
    objects.add(Ero.of(sids, false));
    objects.addAll(List.of(attributes));
    return Message.of(MessageType.REPORT, objects);
  }

  static List<Sid> labels(int... values) {
    return IntStream.of(values).<Sid>mapToObj(MplsLabel::of).toList();
  }

  static List<Sid> sids(Message message) {
    return message.get(Ero.class).sids();
  }

  static String reason(Message reply) {
    return reply.get(PcepObject.NoPath.class).tlv(Reason.class).orElseThrow().text();
  }

  @Override
  public void close() {
    client.close();
  }
}
