package io.catsteer.it.interop;

import static io.catsteer.it.interop.Catsteer.dialling;
import static io.catsteer.it.interop.Catsteer.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.testing.Ports;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three clients dial a GoBGP that wants the same password of each (RFC 2385). */
@WithBothPeers
class TcpMd5Test {
  private final int port = Ports.free();
  @TempDir private Path folder;

  @Test
  void onlyTheRightPasswordGetsASession() throws IOException {
    try (GoBgp peer = GoBgp.reflector(port, expecting(2), expecting(3), expecting(4));
        Catsteer right = client(2, "password = sesame");
        Catsteer wrong = client(3, "password = barley");
        Catsteer none = client(4, "")) {
      eventually().until(() -> right.peer().isEstablished());
      eventually().until(() -> wrong.peer().lastError() != null && none.peer().lastError() != null);
      assertThat(wrong.peer().lastError()).contains("wrong password");
      assertThat(wrong.peer().toString()).doesNotContain("barley");
      assertThat(wrong.peer().sessions() + none.peer().sessions()).isZero();
      assertThat(peer.gobgp("neighbor")).containsOnlyOnce("Establ");

      wrong.edit("barley", "sesame");
      eventually().until(() -> wrong.peer().isEstablished());
    }
  }

  private static String expecting(int host) {
    return GoBgp.client("127.0.0." + host, "sesame", "ipv4-srpolicy");
  }

  private Catsteer client(int host, String password) throws IOException {
    return new Catsteer(folder, dialling("198.51.100." + host, "127.0.0." + host, port, password));
  }
}
