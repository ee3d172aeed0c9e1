package io.catsteer.app.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.simulator.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceNumbersTest {
  @TempDir Path folder;

  @Test
  void aNumberMayHaveAnExponent() throws IOException {
    assertThat(read("1.5E+01;3.571E+03;1,2e1")).usingRecursiveComparison().isEqualTo(read("15;3571;12"));
  }

  @Test
  void tokensAreStillWhole() {
    assertThatThrownBy(() -> read("15;3.5715E+03;1")).hasMessageContaining(":3: ContextTokens = 3.5715E+03");
    assertThatThrownBy(() -> read("15;3.571;1")).hasMessageContaining("expected a whole number");
  }

  private Trace read(String row) throws IOException {
    String text = "TIMESTAMP;ContextTokens;GeneratedTokens\n0;10;10\n" + row;
    return TraceFile.read(Files.writeString(folder.resolve("trace.csv"), text));
  }
}
