package io.catsteer.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class ReleasedCommandsTest {
  @Test
  void everyCommandFlagAndKeywordIsStillAccepted() throws IOException {
    assertThat(CommandWords.accepted())
        .containsAll(Files.readAllLines(Frozen.file("commands.txt")));
  }
}
