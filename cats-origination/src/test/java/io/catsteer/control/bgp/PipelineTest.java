package io.catsteer.control.bgp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PipelineTest {
  private static final int MANY = 10_001;

  private final List<Integer> gathered = new ArrayList<>();
  private final List<Integer> sent = new ArrayList<>();
  private final Set<String> threads = new LinkedHashSet<>();
  private final Pipeline pipeline =
      new Pipeline(
          "second",
          () -> {
            threads.add(Thread.currentThread().getName());
            sent.addAll(gathered);
            gathered.clear();
          });

  private void add(int count) {
    IntStream.range(0, count).forEach(i -> pipeline.add(() -> gathered.add(i)));
  }

  @Test
  void tasksKeepTheirOrderAcrossThreads() {
    add(MANY);
    pipeline.finish();
    assertThat(sent).isEqualTo(IntStream.range(0, MANY).boxed().toList());
    assertThat(threads).containsExactly("second", Thread.currentThread().getName());
  }

  @Test
  void aFewTasksStayOnTheCallersThread() {
    add(3);
    pipeline.finish();
    assertThat(sent).containsExactly(0, 1, 2);
    assertThat(threads).containsExactly(Thread.currentThread().getName());
  }

  @Test
  void aFailureReachesTheCallerAndLaterBatchesStillRun() {
    pipeline.add(
        () -> {
          throw new IllegalArgumentException("too long");
        });
    add(1000);
    assertThatThrownBy(pipeline::finish).hasRootCauseMessage("too long");
    pipeline.finish();
    assertThat(sent).endsWith(998, 999);
  }
}
