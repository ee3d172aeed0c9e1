package io.catsteer.it.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.cli.Main;
import io.catsteer.testing.TestFiles;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

/** Wireshark's dissector as a second opinion on what {@code plan --hex} prints. */
@WithBothPeers
class TsharkTest {
  @Test
  void readsTheColorEndpointAndLabelsOfAnIpv4Policy() {
    StringWriter hex = new StringWriter();
    String[] plan = {"plan", "--hex", "-c", TestFiles.project("examples/figure-1-mpls.conf") + ""};
    assertThat(Main.run(plan, new PrintWriter(hex), new PrintWriter(hex))).isZero();

    try (PeerContainer container = new PeerContainer("sleep", "600")) {
      container.withFile("/update.txt", "0000" + hex.toString().replaceAll("..", " $0")).start();
      container.run("text2pcap", "-T", "40000,179", "/update.txt", "/update.pcap");
      assertThat(container.run("tshark", "-n", "-r", "/update.pcap", "-O", "bgp"))
          .containsSubsequence(
              "Policy color: 00000064",
              "Endpoint: 203.0.113.1",
              "Route Target: 198.51.100.1:0",
              "Preference: 00000064",
              "MPLS Label: 0x%05x".formatted(16002),
              "MPLS Label: 0x%05x".formatted(24101),
              "MPLS Label: 0x%05x".formatted(16002),
              "MPLS Label: 0x%05x".formatted(24102));
    }
  }
}
