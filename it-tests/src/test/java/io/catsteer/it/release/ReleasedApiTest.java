package io.catsteer.it.release;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedApiTest {
  @Test
  void everyRouteRepliesAsItDid(@TempDir Path work) throws Exception {
    ApiLab.run(
        work,
        (controller, headend) -> {
          new Transcript("api/headend.json").replay(headend);
          new Transcript("api/controller.json").replay(controller);
        });
  }
}
