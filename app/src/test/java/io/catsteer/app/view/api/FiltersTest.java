package io.catsteer.app.view.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FiltersTest {
  @TempDir Path folder;

  @Test
  void aMistypedFilterIsRefusedAndDoesNotReadAsAnEmptyList() {
    String config = Running.listening("198.51.100.100", "") + Sample.NETWORK + Sample.SERVICE;
    try (Running daemon = new Running(folder.resolve("c.conf"), config)) {
      assertThat(daemon.call("GET", "/v1/policies?source=file", "").error())
          .isEqualTo("400 source = file: expected one of service, explicit, received");
      assertThat(daemon.call("GET", "/v1/peers?state=up", "").error())
          .startsWith("400 state = up: expected one of ")
          .contains("established");
      assertThat(daemon.call("GET", "/v1/peers?address=router", "").status()).isEqualTo(400);
      assertThat(daemon.get("/v1/peers?protocol=BGP&address=127.0.0.1").path("items")).hasSize(1);
      assertThat(daemon.cli("show", "services", "--service", "web", "--json").json()).hasSize(1);
    }
  }
}
