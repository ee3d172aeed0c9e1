package io.catsteer.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompatibilityTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"a": 1}            | {"a": 1, "b": 2}   | 0
      {"a": 1}            | {"a": 2}           | 1
      {"a": 1}            | {"a": "1"}         | 1
      {"a": "x"}          | {"a": "y"}         | 1
      {"a": 1, "b": null} | {}                 | 2
      {"a": [1]}          | {"a": [1, 1]}      | 1
      {"a": [{"b": 1}]}   | {"a": [{"c": 1}]}  | 1
      {"v": [{"b": 1}]}   | {"v": [{"b": 2}, 3]} | 0
      {"v": [{"b": 1}]}   | {"v": [{}]}        | 1
      {"v": [1]}          | {"v": []}          | 1
      {"v": 1}            | {"v": 1.5}         | 1
      {"v": "x"}          | {"v": 1}           | 1
      """)
  void allowsOnlyNewFieldsAndValuesThatVary(String released, String now, int breaks)
      throws IOException {
    ObjectMapper json = new ObjectMapper();
    assertThat(Compatibility.breaks(json.readTree(released), json.readTree(now), Set.of("v")))
        .hasSize(breaks);
  }
}
