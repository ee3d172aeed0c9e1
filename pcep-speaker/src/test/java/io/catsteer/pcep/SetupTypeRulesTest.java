package io.catsteer.pcep;

import static io.catsteer.pcep.RawPeer.hex;
import static io.catsteer.pcep.RawPeer.object;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.srpolicy.model.DataPlane;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each MUST of RFC 8408 §3 to §5 and of RFC 9603 §5, at the end that it binds. */
class SetupTypeRulesTest {
  private static final String SR = "001a0004 0000000a ";
  private static final String MPLS_ONLY = "00220010 00000001 01000000 " + SR;

  /** With an MSD of 2 for H.Encaps. */
  private static final String BOTH =
      "0022001a 00000002 01030000 " + SR + "001b0006 00000000 2c020000 ";

  private static final String SID = " fc000000 00000000 00000000 00000001 ";
  private static final String HOP = "28180002 00000001" + SID;
  private static final String LABEL = "24080009 03e82000 ";
  private static final String LSP = "20100008 00001001 ";
  private static final String ENDS = "0412000c c6336401 c6336402 ";

  private final Inbox inbox = new Inbox();
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();
  private PcepClient client;

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable resource : resources) {
      resource.close();
    }
  }

  private static String open(String tlvs) {
    return object("0110", "201e7800 00100004 00000005" + tlvs);
  }

  private static String setupType(int type) {
    return "001c0004 %08x".formatted(type);
  }

  private static String srp(int id, int type) {
    return object("2110", "00000000 %08x".formatted(id) + setupType(type));
  }

  private static String rp(String tlvs) {
    return object("0212", "00000000 00000007" + tlvs);
  }

  private RawPeer pcc() throws IOException {
    PcepServer server = inbox.listen(SessionConfig.of(Capabilities.all()));
    resources.push(server);
    RawPeer pcc = new RawPeer(server);
    resources.push(pcc);
    return pcc;
  }

  /** Plays the PCE to our client, which pushes two SIDs in these data planes. */
  private RawPeer pce(String tlvs, DataPlane... planes) throws Exception {
    Capabilities offer =
        new Capabilities(
            Capabilities.Mode.INSTANTIATION,
            Stream.of(planes).collect(Collectors.toMap(plane -> plane, plane -> 2)),
            false,
            null);
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CompletableFuture<PcepClient> dialled =
          CompletableFuture.supplyAsync(
              () ->
                  PcepClient.connect(
                      (InetSocketAddress) server.getLocalSocketAddress(),
                      null,
                      SessionConfig.of(offer),
                      Duration.ofSeconds(30)));
      RawPeer pce = new RawPeer(server.accept()).open(open(tlvs));
      client = dialled.get();
      resources.push(pce);
      resources.push(client);
      return pce;
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "no setup type is listed, 00220004 00000000, 10/11",
    "the length counts the list's padding, 00220008 00000001 00000000, 10/11",
    "the list is longer than the TLV, 00220005 00000003 01000000, 10/11",
    "the list is not padded before a sub-TLV, 0022000d 00000001 01001a00 04000000 0a000000, 10/11",
    "the length counts the last sub-TLV's padding, 00220014 00000001 03000000 001b0006 00000000 2c020000, 10/11",
    "a sub-TLV overruns, 00220010 00000001 01000000 001a0008 0000000a, 10/11",
    "no type is common, 00220005 00000001 07000000, 21/2",
    "SRv6 lacks its capability, 00220010 00000002 01030000 " + SR + ", 10/34",
    "an MSD is not one of SRv6, 00220012 00000001 03000000 001b0006 00000000 01020000, 1/1"
  })
  void aBadOpenEndsTheSession(String fault, String tlvs, String error) throws Exception {
    RawPeer pcc = pcc();
    pcc.read();
    pcc.send(1, open(tlvs));
    assertThat(pcc.error()).isEqualTo(error);
    assertThat(pcc.ends()).isTrue();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "the reserved field, 00220010 ffffff01 01000000 " + SR + ", 10,",
    "a duplicate type, 00220010 00000002 01010000 " + SR + ", 10,",
    "a second TLV 34, " + MPLS_ONLY + BOTH + ", 10,",
    "a second one that is malformed, " + MPLS_ONLY + "00220004 00000000, 10,",
    "an SRv6 capability without its type, 0022001a 00000001 01000000 "
        + SR
        + "001b0006 00000000 01020000, 10,",
    "a second SRv6 capability, 0022001e 00000001 03000000 001b0006 00000000 2c020000 001b0006 00000000 2c050000, , 2",
    "all but RSVP-TE without TLV 34, '', ,"
  })
  void whatMustBeIgnoredIs(String ignored, String tlvs, Integer mpls, Integer srv6)
      throws Exception {
    pcc().open(open(tlvs));
    Map<DataPlane, Integer> depths = inbox.session().agreed().depths();
    assertThat(Arrays.asList(depths.get(DataPlane.MPLS), depths.get(DataPlane.SRV6)))
        .containsExactly(mpls, srv6);
  }

  @Test
  void aPceAnnouncesNoSrv6FlagsOrDepthAndAPccIgnoresThem() throws Exception {
    assertThat(pcc().read())
        .contains(hex("00220018 00000002 01030000 001a0004 00000100 001b0004 00000000"));
    pce("00220012 00000001 03000000 001b0006 0000ffff 01010000", DataPlane.SRV6);
    assertThat(client.session().agreed().depths()).isEqualTo(Map.of(DataPlane.SRV6, 2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "001c0004 00000000",
        "001c0004 00000003",
        "001c0004 00000007 001c0004 00000001"
      })
  void aRequestOfATypeThatWasNotAgreedEndsTheSession(String tlvs) throws Exception {
    RawPeer pcc = pcc().open(open(MPLS_ONLY));
    pcc.send(3, rp(tlvs) + ENDS);
    assertThat(pcc.error()).isEqualTo("21/1");
    assertThat(pcc.ends()).isTrue();
  }

  @Test
  void onlyTheFirstSetupTypeCounts() throws Exception {
    pcc().open(open(MPLS_ONLY)).send(3, rp(setupType(1) + setupType(7)) + ENDS);
    assertThat(inbox.message().dataPlane()).contains(DataPlane.MPLS);
  }

  @ParameterizedTest
  @EnumSource(
      value = MessageType.class,
      names = {"UPDATE", "INITIATE"})
  void aReportOfAnotherTypeThanItsOrderEndsTheSession(MessageType order) throws Exception {
    RawPeer pcc = pcc().open(open(BOTH));
    inbox
        .session()
        .send(
            Message.of(
                order, new Srp(false, 5, List.of(new SetupType(3))), new Lsp(1, 1, List.of())));
    pcc.read();
    pcc.send(10, srp(5, 1) + LSP + "07100004");
    assertThat(pcc.error()).isEqualTo("21/2");
    assertThat(pcc.ends()).isTrue();
  }

  @Test
  void aReplyOfAnotherTypeThanItsRequestEndsTheSession() throws Exception {
    RawPeer pce = pce(BOTH, DataPlane.values());
    client.session().send(Message.of(MessageType.REQUEST, new Rp(0, 7, List.of(new SetupType(3)))));
    pce.read();
    pce.send(4, rp(setupType(1)) + object("0710", LABEL));
    assertThat(pce.error()).isEqualTo("21/2");
    assertThat(pce.ends()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {11, 12})
  void anOrderOfATypeThatThePccLacksEndsTheSession(int order) throws Exception {
    RawPeer pce = pce(BOTH, DataPlane.MPLS);
    pce.send(order, srp(1, 3) + LSP + "07100004");
    assertThat(pce.error()).isEqualTo("21/1");
    assertThat(pce.ends()).isTrue();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "NT 0 without F, 3, 28180000 00000001" + SID + ", 10/11",
    "NT 0 with S, 3, 28180001 00000001" + SID + ", 10/11",
    "NT 0 that is too long, 3, 28280002 00000001" + SID + SID + ", 10/11",
    "NT 2 with F, 3, 28182002 00000001" + SID + ", 10/11",
    "NT 2 that is too short, 3, 28182000 00000001" + SID + ", 10/11",
    "NT 4 that is too short, 3, 28284000 00000001" + SID + SID + ", 10/11",
    "NT 6 that is too short, 3, 28386000 00000001" + SID + SID + SID + ", 10/11",
    "T with S, 3, 28202005 00000001" + SID + "20101000 00000000, 10/11",
    "a structure of over 128 bits, 3, 28200006 00000001" + SID + "40401000 00000000, 10/37",
    "an unknown NT, 3, 281c1000 00000001" + SID + "c6336401, 10/41",
    "neither SID nor NAI, 3, 28080003 00000001, 10/42",
    "an NAI alone, 3, 28182001 00000001" + SID + ", 4/4",
    "a mixture, 3, " + HOP + LABEL + ", 10/43",
    "SRv6 under setup type 1, 1, " + HOP + ", 19/19",
    "more than the MSD, 3, " + HOP + HOP + HOP + ", 10/40"
  })
  void aPccRefusesABadEroAndGoesOn(String fault, int type, String hops, String error)
      throws Exception {
    RawPeer pce = pce(BOTH, DataPlane.values());
    pce.send(11, srp(1, type) + LSP + object("0710", hops));
    assertThat(pce.error()).isEqualTo(error);
    pce.send(
        11,
        srp(2, 3)
            + LSP
            + object(
                "0710", HOP + "28406000 00000001" + SID + SID + "00000001" + SID + "00000002"));
    assertThat(client.receive(Duration.ofSeconds(30)).orElseThrow().get(Ero.class).sids())
        .hasSize(2);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "an RRO with neither SID nor NAI, " + BOTH + ", 3, '', 28080003 00000001, 10/35",
    "an RRO that mixes, " + BOTH + ", 3, '', " + LABEL + HOP + ", 10/36",
    "an RRO that is inconsistent, " + BOTH + ", 3, '', 28180000 00000001" + SID + ", 10/11",
    "an RRO with an unknown NT, " + BOTH + ", 3, '', 281c1000 00000001" + SID + "c6336401, 10/41",
    "SRv6 under setup type 1, " + BOTH + ", 1, " + HOP + ", '', 19/19",
    "SRv6 without the capability, " + MPLS_ONLY + ", 3, " + HOP + ", '', 19/19"
  })
  void aPceRefusesABadReportAndGoesOn(
      String fault, String tlvs, int type, String ero, String rro, String error) throws Exception {
    RawPeer pcc = pcc().open(open(tlvs));
    pcc.send(10, srp(0, type) + LSP + object("0710", ero) + object("0810", rro));
    assertThat(pcc.error()).isEqualTo(error);
    pcc.send(10, srp(0, 1) + LSP + object("0710", LABEL));
    assertThat(inbox.message().get(Ero.class).sids()).hasToString("[16002]");
  }

  /** IOS-XR and Junos list the association without the capability of RFC 9862. */
  @Test
  void aPolicyNeedsNoCapabilityFromAPccThatListsTheAssociation() throws Exception {
    String junos =
        "00070004 00000a4c 00220010 00000001 01000000 001a0004 00000000 00230004 00010006";
    String policy = object("2810", "00000000 00060001 c6336401 001f0008 00000064 cb007101");
    pcc().open(open(junos)).send(10, srp(0, 1) + LSP + policy + object("0710", LABEL));
    assertThat(inbox.message().policy()).isPresent();
  }
}
