package io.catsteer.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.slf4j.event.EventRecordingLogger;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.SubstituteLogger;

class ThrottledLogTest {
  @Test
  void passesTenAMinuteAndCountsTheRest() {
    Queue<SubstituteLoggingEvent> events = new ArrayDeque<>();
    AtomicLong clock = new AtomicLong();
    ThrottledLog log =
        new ThrottledLog(
            new EventRecordingLogger(new SubstituteLogger("test", events, false), events),
            clock::get);

    for (int i = 1; i <= 1000; i++) {
      log.warn("fault {}", i);
    }
    clock.set(Duration.ofMinutes(1).toNanos());
    log.warn("fault {}", 1001);

    assertThat(events)
        .map(e -> MessageFormatter.basicArrayFormat(e.getMessage(), e.getArgumentArray()))
        .hasSize(12)
        .endsWith(
            "fault 10 (no more of these for a minute)",
            "990 warnings like the next were left out",
            "fault 1001");
  }
}
