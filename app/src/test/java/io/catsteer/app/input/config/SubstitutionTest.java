package io.catsteer.app.input.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.app.Sample;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubstitutionTest {
  @TempDir Path folder;

  /** Repeats a line with its number for THIS, and the one before for LAST. */
  private static String lines(int count, String line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> line.replace("THIS", "" + i).replace("LAST", "" + (i - 1)) + "\n")
        .collect(Collectors.joining());
  }

  private Configuration parse(String text) {
    return Configuration.parse(folder.resolve("c.conf"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vars.vTHIS = ${vars.vLAST}${vars.vLAST}",
        "vars.vTHIS = [${vars.vLAST}, ${?vars.vLAST}]",
        "vars.vTHIS { a = ${vars.vLAST}, b = ${vars.vLAST} }",
        "vars.v0 = ${vars.v0}${vars.v0}",
        "vars.v0 = [${vars.v0}, ${vars.v0}]",
        "vars.v0 = { a = ${vars.v0}, b = ${vars.v0} } ${?none}"
      })
  void doublingIsRefusedBeforeItIsDone(String line) {
    assertThatThrownBy(() -> parse("vars.v0 = x\n" + lines(40, line)))
        .hasMessageEndingWith("with its substitutions it is over the limit of 64 MiB");
  }

  @Test
  void templatesAndAppendingAreNotDoubling() {
    String template =
        """
        vars.to = "198.51.100.2"
        vars.usual { headend = "198.51.100.1", segment-lists = [{ segments = [16] }] }
        """;
    String policy =
        "policies += ${vars.usual} { name = pTHIS, color = THIS, endpoint = ${vars.to} }";
    assertThat(parse(template + lines(40, policy)).policies().entries()).hasSize(40);
  }

  @Test
  void includesThatMultiplyAreRefused() {
    Sample.write(folder.resolve("a"), lines(101, "include \"b\""));
    Sample.write(folder.resolve("b"), "");
    assertThatThrownBy(() -> parse(lines(101, "include \"a\"")))
        .hasMessageEndingWith("more than 10000 includes in all");
  }

  @Test
  void aClientNeedsOnlyTheVariablesOfTheApiBlock() {
    String text =
        """
        bgp.peers = [{ password = ${ONLY_THE_DAEMON_HAS_THIS} }]
        vars.token = secret
        api { listen = "127.0.0.1:8179", token = ${vars.token}, token = ${?NOR_THIS} }
        """;
    assertThat(ApiSettings.load(Sample.write(folder.resolve("c.conf"), text)).tokens())
        .containsExactly("secret");
  }
}
