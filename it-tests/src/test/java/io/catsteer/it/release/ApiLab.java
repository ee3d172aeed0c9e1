package io.catsteer.it.release;

import io.catsteer.testing.Ports;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;

/** A controller with a BGP headend and a PCC, so that no list of the API is empty. */
final class ApiLab {
  /** An Open, a Keepalive, the report of one SR-MPLS LSP, and the end of synchronisation. */
  private static final String PCC_SAYS =
      "20010028011000242000000100100004000000050022001000000001"
          + "01000000001a00040000000a"
          + "20020004"
          + "200a0048211000140000000000000000001c000400000001"
          + "201000240000102a001100046c73703100120010c633640100010001c6336401c6336402"
          + "0710000c2408000903e82000"
          + "200a0010201000080000000007100004";

  interface Visit {
    void to(DaemonProcess controller, DaemonProcess headend) throws Exception;
  }

  private ApiLab() {}

  static void run(Path folder, Visit visit) throws Exception {
    int pcepPort = Ports.free();
    Map<String, String> ports =
        Map.of("BGP_PORT", Integer.toString(Ports.free()), "PCEP_PORT", Integer.toString(pcepPort));
    try (var headend = new DaemonProcess(folder, Frozen.file("api/headend.conf"), ports);
        var controller = new DaemonProcess(folder, Frozen.file("api/controller.conf"), ports)) {
      headend.awaitReady();
      controller.awaitReady();
      try (Socket pcc = new Socket(InetAddress.getLoopbackAddress(), pcepPort)) {
        pcc.getOutputStream().write(HexFormat.of().parseHex(PCC_SAYS));
        visit.to(controller, headend);
      }
    }
  }
}
