package io.catsteer.pce;

import static io.catsteer.pce.SixRouters.ANYCAST;
import static io.catsteer.pce.SixRouters.id;
import static io.catsteer.pce.SixRouters.labels;
import static io.catsteer.pce.TestSession.report;
import static io.catsteer.pce.TestSession.sids;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.control.intent.Pcc;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageCodec;
import io.catsteer.pcep.message.PcepFormatException;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.VendorInformation;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.AssociationTypes;
import io.catsteer.pcep.message.Tlv.CiscoBindingLabel;
import io.catsteer.pcep.message.Tlv.Color;
import io.catsteer.pcep.message.Tlv.PathBinding;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.Preference;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.testing.TestFiles;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** How each kind of router is told the color and the preference of its LSP. */
class DialectTest {
  private static final Tlv JUNIPERS = new Tlv.Unknown(7, Octets.ofHex("00000a4c"));
  private static final VendorInformation CISCO =
      new VendorInformation(9, Octets.ofHex("0001000400000064" + "00030004000000c8"));

  private PceBench bench;

  private Message creation(Pcc.Dialect dialect, Capabilities agreed, Tlv... open) {
    bench = new PceBench(dialect, true);
    bench.put(SixRouters.service("web", 100, MplsLabel.of(1111)));
    return bench.connect(1, agreed, List.of(open)).next();
  }

  private static Capabilities offer(boolean policies) {
    return new Capabilities(
        Capabilities.Mode.INSTANTIATION, Map.of(DataPlane.MPLS, 10), policies, null);
  }

  @Test
  void iosXrGetsTheAssociationAndCiscosObjectByDefault() {
    Message order =
        creation(Pcc.Dialect.STANDARD, offer(true), new AssociationTypes(List.of(2, 3, 5, 6, 9)));
    assertThat(order.policy().orElseThrow().tlvs())
        .contains(new PolicyId(100, ANYCAST), new Preference(200));
    assertThat(order.all(VendorInformation.class)).containsExactly(CISCO);
  }

  @Test
  void junosGetsTheAssociationAloneByDefault() {
    Message order =
        creation(Pcc.Dialect.STANDARD, offer(true), JUNIPERS, new AssociationTypes(List.of(1, 6)));
    assertThat(order.policy().orElseThrow().tlvs())
        .contains(new PolicyId(100, ANYCAST), new Preference(200));
    assertThat(order.all(VendorInformation.class)).isEmpty();
  }

  @Test
  void anOlderJunosGetsItsOwnAssociation() {
    Message order =
        creation(Pcc.Dialect.JUNIPER, offer(false), new AssociationTypes(List.of(1, 65505)));
    assertThat(order.get(Association.class))
        .isEqualTo(
            new Association(
                false,
                65505,
                0,
                id(1),
                List.of(
                    new Tlv.Unknown(65507, Octets.ofHex("00000064cb007101")),
                    new Tlv.Unknown(65508, Octets.of(new byte[28])),
                    new Tlv.Unknown(65509, Octets.ofHex("000000c8")))));
    assertThat(PolicyForms.color(order)).contains(100L);
    creation(Pcc.Dialect.JUNIPER, offer(false));
    assertThat(bench.lsp("catsteer0-web-100").note())
        .isEqualTo("the PCC offers no way to give it a color");
  }

  @Test
  void anOlderIosXrGetsCiscosForms() {
    Message order = creation(Pcc.Dialect.CISCO, offer(false));
    assertThat(order.all(VendorInformation.class)).containsExactly(CISCO);
    assertThat(order.get(Lsp.class).tlvs())
        .contains(new CiscoBindingLabel(MplsLabel.of(1111)))
        .noneMatch(PathBinding.class::isInstance);
    assertThat(PolicyForms.color(order)).contains(100L);
  }

  @Test
  void theColorTlvIsForAPccThatHasNoAssociation() {
    Message order = creation(Pcc.Dialect.STANDARD, offer(false).with(Capabilities.Extension.COLOR));
    assertThat(order.get(Lsp.class).tlv(Color.class)).contains(new Color(100));
    assertThat(order.all(VendorInformation.class)).isEmpty();
    order = creation(Pcc.Dialect.STANDARD, offer(true).with(Capabilities.Extension.COLOR));
    assertThat(order.get(Lsp.class).tlv(Color.class)).isEmpty();
  }

  /** The capture delegates an LSP to 10.10.10.1, with the L flag and a bound on metric 4. */
  @Test
  void aReportOfARealIosXrGetsAPath() throws PcepFormatException {
    Message report = MessageCodec.DEFAULT.decode(TestFiles.wireSample("pcep-frr-cisco.hex").get(2));
    bench = new PceBench();
    bench.setTopology(
        SixRouters.edited(
            node ->
                node.name().equals("r6")
                    ? node.toBuilder().routerId(IpAddress.parse("10.10.10.1")).build()
                    : node,
            link -> link));
    Message update = bench.connect(1, offer(false), List.of(), report).next();
    assertThat(sids(update)).isEqualTo(labels(16006));
    assertThat(update.get(Lsp.class).has(Lsp.DELEGATE)).isTrue();
    assertThat(update.all(Metric.class)).contains(new Metric(4, true, false, 16));
  }
}
