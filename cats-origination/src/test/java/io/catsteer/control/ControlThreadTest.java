package io.catsteer.control;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.path.select.SelectionRules.Mode;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ControlThreadTest {
  @Test
  void aFaultInOneServiceDoesNotHoldTheOthersUp() throws Exception {
    CompletableFuture<String> decided = new CompletableFuture<>();
    DecisionListener faulty =
        new DecisionListener() {
          @Override
          public void decided(Decision decision) {
            if (decision.service().name().equals("a")) {
              throw new IllegalStateException("a fault that this test provokes");
            }
            decided.complete(decision.service().name());
          }

          @Override
          public void revoked(Decision decision) {}

          @Override
          public void settled() {}
        };
    try (ControlThread thread = new ControlThread(faulty)) {
      thread.execute(
          () -> {
            ControlLoop loop = thread.loop();
            loop.setNetwork(Bench.topology(2, new int[] {0, 1, 2}), Bench.headends(0));
            loop.putService(Bench.service("a", Mode.BEST, false, 1), ServiceMemory.EMPTY);
            loop.putService(Bench.service("b", Mode.BEST, false, 1), ServiceMemory.EMPTY);
          });
      assertThat(decided.get(60, SECONDS)).isEqualTo("b");
    }
  }
}
