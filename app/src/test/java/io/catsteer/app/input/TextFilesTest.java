package io.catsteer.app.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "ISO-8859-1, false"
  })
  void everyEncodingGivesTheSameText(Charset charset, boolean marked) {
    byte[] saved = ((marked ? "\uFEFF" : "") + "Zürich\r\n20µs\rend\n").getBytes(charset);

    assertThat(TextFiles.decode(saved)).isEqualTo("Zürich\n20µs\nend\n");
  }

  @Test
  void oneLatin1LetterDoesNotGarbleTheUtf8AroundIt() {
    assertThat(TextFiles.decode(new byte[] {(byte) 0xC3, (byte) 0xBC, (byte) 0xE9}))
        .isEqualTo("üé");
  }

  @Test
  void saysWhyAFileCannotBeRead(@TempDir Path folder) throws Exception {
    Path binary = Files.write(folder.resolve("a.gz"), new byte[] {0x1f, -117, 0, 0, 0, 0, 3, 9});
    var huge = new ByteArrayInputStream(new byte[TextFiles.MAX_BYTES + 1]);

    assertThatThrownBy(() -> TextFiles.read(folder)).hasMessageEndingWith("a folder, not a file");
    assertThatThrownBy(() -> TextFiles.read(folder.resolve("x\n")))
        .hasMessageEndingWith("x\\x0a: no such file");
    assertThatThrownBy(() -> TextFiles.read(binary)).hasMessageContaining("a.gz: not text");
    assertThatThrownBy(() -> TextFiles.read(huge, "input"))
        .hasMessage("input: larger than the limit of 64 MiB");
  }
}
