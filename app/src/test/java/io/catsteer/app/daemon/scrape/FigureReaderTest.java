package io.catsteer.app.daemon.scrape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.app.input.config.Scrape.Query;
import io.catsteer.control.ReportField;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FigureReaderTest {
  private FigureReader reader;
  private int seconds;

  private void ask(ReportField field, Double divisor, String... metrics) {
    reader = new FigureReader(field, new Query(List.of(metrics), Map.of(), null, divisor));
  }

  /** Reads the next reply, ten seconds after the last. */
  private OptionalDouble read(String... lines) {
    seconds += 10;
    return reader.read(new Exposition(String.join("\n", lines)), seconds);
  }

  @Test
  void addsMetricsUpAndNeedsAllOfThem() {
    ask(ReportField.LOAD, 64.0, "vllm:running", "vllm:waiting");
    assertThat(read("vllm:running 64", "vllm:waiting{e=\"0\"} 10", "vllm:waiting{e=\"1\"} 22"))
        .hasValue(1.5);
    assertThatThrownBy(() -> read("vllm:running 64")).hasMessage("no sample of vllm:waiting");
  }

  @ParameterizedTest
  @CsvSource({
    "served, # TYPE served counter, served",
    "served_total, '', served_total",
    "served, # TYPE served counter, served_total",
    "took_count, # TYPE took histogram, took_count"
  })
  void aCounterGivesItsRate(String asked, String type, String sample) {
    ask(ReportField.RATE, null, asked);
    assertThat(read(type, sample + " 4005")).isEmpty();
    assertThat(read(type, sample + " 4505")).hasValue(50);
    assertThat(read(type, sample + " 30")).as("after the exporter's restart").hasValue(3);
  }

  @Test
  void aSeriesThatComesOrGoesMakesNoSpike() {
    ask(ReportField.RATE, null, "n_total");
    read("n_total{pod=\"a\"} 9000", "n_total{pod=\"b\"} 100");
    assertThat(read("n_total{pod=\"b\"} 200", "n_total{pod=\"c\"} 7000")).hasValue(10);
  }

  @Test
  void aHistogramGivesItsMeanSinceTheLastScrapeInMilliseconds() {
    ask(ReportField.SERVICE_DELAY_MS, null, "took_seconds");
    assertThat(read("took_seconds_sum 900", "took_seconds_count 100")).isEmpty();
    for (int idle = 0; idle < 3; idle++) {
      assertThat(read("took_seconds_sum 905", "took_seconds_count 120")).hasValue(250);
    }
    assertThat(read("took_seconds_sum 905", "took_seconds_count 120")).isEmpty();
  }
}
