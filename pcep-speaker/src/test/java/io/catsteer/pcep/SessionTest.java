package io.catsteer.pcep;

import static io.catsteer.pcep.RawPeer.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.catsteer.pcep.message.CodePoints;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject.Close;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.Password;
import io.catsteer.transport.Protection;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A server against a PCC that is scripted in hex, and against our own client. */
class SessionTest implements PcepListener {
  private static final IpAddress LOOPBACK = IpAddress.parse("127.0.0.1");
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final SessionConfig ALL = SessionConfig.of(Capabilities.all());

  /** Stateful with instantiation; SR-MPLS with an MSD of 10. */
  private static final String OPEN =
      "01100024 201e7800 00100004 00000005 00220010 00000001 01000000 001a0004 0000000a";

  private static final String RP = "02120014 00000000 00000007 001c0004 00000001 ";
  private static final String ENDS = "0412000c c6336401 c6336402 ";

  private final BlockingQueue<Message> received = new LinkedBlockingQueue<>();
  private final List<AutoCloseable> resources = new ArrayList<>();
  private PcepServer server;

  @BeforeEach
  void start() {
    server =
        PcepServer.start(
            new InetSocketAddress(LOOPBACK.toInetAddress(), 0),
            Map.of(LOOPBACK, ALL),
            Runnable::run,
            this);
  }

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable resource : resources) {
      resource.close();
    }
    server.close();
  }

  @Test
  void theOpenOfAPceOffersNoDepthAndAllowsRequests() throws Exception {
    assertThat(dial().read())
        .isEqualTo(
            hex(
                "20010048 01100044 201e7800 00100004 00000005 00220018 00000002 01030000 001a0004 00000100 001b0004 00000000"
                    + " 00230002 00060000 00470004 00000010 fff10004 69000000"));
  }

  @ParameterizedTest
  @CsvSource({
    "01100014 201e7800 00220005 00000001 01000000, 0a0c",
    "01100014 201e7800 00220005 00000001 03000000, 0a22",
    "01100014 201e7800 00220005 00000001 00000000, 1502",
    "01100010 201e7800 001a0004 00000000, 0a15",
    "01100008 401e7800, 0101"
  })
  void aBadOpenEndsTheConnection(String open, String error) throws Exception {
    RawPeer pcc = dial();
    pcc.read();
    pcc.send(1, open);
    assertThat(pcc.read()).isEqualTo("2006000c0d1000080000" + error);
    assertThat(pcc.ends()).isTrue();
  }

  @Test
  void theSrCapabilityMayStandAtTheTop() throws Exception {
    dial().open("0110001c 201e7800 00220005 00000001 01000000 001a0004 00000004");
    await().until(() -> status().agreed() != null);
    assertThat(status().agreed())
        .isEqualTo(
            new Capabilities(Capabilities.Mode.STATELESS, Map.of(DataPlane.MPLS, 4), false, null));
  }

  @ParameterizedTest
  @CsvSource({
    "3," + RP + ENDS + "c8120004, 0301",
    "3," + RP + ENDS + "06f20004, 0302",
    "3," + RP + ENDS + "0e120004, 0401",
    "3," + RP + ", 0603",
    "3," + ENDS + ", 0601",
    "3," + RP + "0410000c c6336401 c6336402, 0a01",
    "3," + RP + ENDS + "0612000c 0000010b 41300000, 0a09",
    "3," + RP + ENDS + "2012000c 00000000 00400000, 0a0b",
    "3," + RP + ENDS + "28120010 00000000 00010001 c6336401, 1a01",
    "10, 07100004, 0608",
    "10, 20100008 00001000, 0609",
    "11, 20100008 00001000, 0200",
    "99, 07100004, 0200"
  })
  void aBadItemGetsItsErrorAndTheSessionStays(int type, String objects, String error)
      throws Exception {
    RawPeer pcc = dial().open(OPEN);
    pcc.send(type, objects);
    assertThat(pcc.read()).startsWith("2006").contains("0d1000080000" + error);
    pcc.send(3, RP + ENDS + "c8100004");
    assertThat(received.poll(30, TimeUnit.SECONDS).get(Rp.class).requestId()).isEqualTo(7);
    assertThat(status().errors()).isEqualTo(1);
  }

  @Test
  void oneBadRequestDoesNotSpoilItsNeighbour() throws Exception {
    RawPeer pcc = dial().open(OPEN);
    pcc.send(3, RP + RP.replace("00000007", "00000008") + ENDS);
    assertThat(pcc.read()).isEqualTo(hex("20060018 0210000c 00000000 00000007 0d100008 00000603"));
    assertThat(received.poll(30, TimeUnit.SECONDS).get(Rp.class).requestId()).isEqualTo(8);
  }

  @Test
  void brokenFramingClosesTheSession() throws Exception {
    RawPeer pcc = dial().open(OPEN);
    pcc.send(3, "02120040");
    assertThat(pcc.read()).isEqualTo(close(Close.MALFORMED_MESSAGE));
  }

  @Test
  void fiveUnknownMessagesCloseTheSession() throws Exception {
    RawPeer pcc = dial().open(OPEN);
    for (int i = 0; i < 4; i++) {
      pcc.send(99, "");
      assertThat(pcc.read()).startsWith("2006");
    }
    pcc.send(99, "");
    assertThat(pcc.read()).isEqualTo(close(Close.UNKNOWN_MESSAGES));
  }

  @Test
  void weKeepAliveAsProposedAndGiveUpOnSilence() throws Exception {
    RawPeer pcc = dial();
    pcc.read();
    pcc.send(6, "0d100008 00000104 01100008 20010400");
    assertThat(pcc.read()).contains("20010400");
    pcc.send(1, OPEN.replace("201e78", "200103"));
    pcc.send(2, "");
    int keepalives = 0;
    String message = pcc.read();
    while (message.equals("20020004")) {
      keepalives++;
      message = pcc.read();
    }
    assertThat(keepalives).isGreaterThan(1);
    assertThat(message).isEqualTo(close(Close.DEAD_TIMER));
  }

  @Test
  void aPeerThatSendsNoOpenIsTold() throws Exception {
    server.reconfigure(
        Map.of(
            LOOPBACK,
            new SessionConfig(
                Capabilities.all(),
                Protection.NONE,
                CodePoints.DEFAULT,
                Duration.ZERO,
                Duration.ZERO,
                Duration.ofMillis(50))));
    RawPeer pcc = dial();
    pcc.read();
    assertThat(pcc.read()).endsWith("0102");
  }

  @Test
  void aSecondSessionAndAStrangerAreRefused() {
    client(ALL);
    await().until(() -> status().agreed() != null);
    assertThatThrownBy(() -> client(ALL)).isInstanceOf(PcepException.class);
    assertThat(status().lastError()).isEqualTo("we refused a second connection");
    assertThatThrownBy(
            () ->
                PcepClient.connect(
                    server.address(), IpAddress.parse("127.0.0.9").toInetAddress(), ALL, PATIENCE))
        .isInstanceOf(PcepException.class);
    assertThat(status().sessions()).isEqualTo(1);
  }

  @Test
  void onlyAChangedPccIsReset() {
    PcepClient client = client(ALL);
    server.reconfigure(Map.of(LOOPBACK, ALL, IpAddress.parse("127.0.0.2"), ALL));
    await().until(() -> status().agreed() != null);
    server.reconfigure(Map.of());
    assertThatThrownBy(() -> client.receive(PATIENCE))
        .hasMessage("the peer sent Close: no explanation");
  }

  @Test
  void aPasswordMustMatch() {
    server.reconfigure(Map.of(LOOPBACK, withPassword("right")));
    assertThatThrownBy(
            () ->
                PcepClient.connect(
                    server.address(), null, withPassword("wrong"), Duration.ofMillis(300)))
        .hasMessage("no answer");
    assertThat(client(withPassword("right")).session().agreed()).isEqualTo(Capabilities.all());
  }

  @Test
  void readingPausesForASlowListenerAndLosesNothing() throws Exception {
    BlockingQueue<Runnable> calls = new LinkedBlockingQueue<>();
    server.close();
    server =
        PcepServer.start(
            new InetSocketAddress(LOOPBACK.toInetAddress(), 0),
            Map.of(LOOPBACK, ALL),
            calls::add,
            this);
    RawPeer pcc = dial().open(OPEN);
    for (int i = 0; i < 1000; i++) {
      pcc.send(3, RP + ENDS);
    }
    await().until(() -> calls.size() >= 256);
    while (received.size() < 1000) {
      calls.poll(30, TimeUnit.SECONDS).run();
    }
    assertThat(status().errors()).isZero();
  }

  private static SessionConfig withPassword(String password) {
    return new SessionConfig(
        Capabilities.all(),
        new Protection(Password.of(password), 0),
        CodePoints.DEFAULT,
        ALL.keepalive(),
        ALL.deadTimer(),
        ALL.openWait());
  }

  private PcepClient client(SessionConfig config) {
    PcepClient client = PcepClient.connect(server.address(), null, config, PATIENCE);
    resources.add(client);
    return client;
  }

  private PccStatus status() {
    return server.pccs().get(0);
  }

  private static String close(int reason) {
    return "2007000c0f1000080000000" + reason;
  }

  @Override
  public void up(PcepSession session) {}

  @Override
  public void received(PcepSession session, Message message) {
    received.add(message);
  }

  @Override
  public void down(PcepSession session, String reason) {}

  private RawPeer dial() throws IOException {
    RawPeer pcc = new RawPeer(server);
    resources.add(pcc);
    return pcc;
  }
}
