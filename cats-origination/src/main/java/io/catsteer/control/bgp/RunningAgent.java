package io.catsteer.control.bgp;

import io.catsteer.bgp.message.Nlri;
import io.catsteer.control.ControlThread;
import io.catsteer.control.LoadReport;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Keeps an {@link Agent}'s route in step with its reports. It belongs to the control thread. */
public final class RunningAgent {
  private final Agent agent;
  private final ControlThread thread;
  private final BgpOrigination origination;
  private LoadReport latest = LoadReport.NO_FIGURES;
  private long expiresAt = Long.MAX_VALUE;
  private @Nullable LoadReport sent;
  private long notBefore;
  private @Nullable Future<?> timer;

  /**
   * Announces the prefix at once: an instance is taken to be up until it says otherwise.
   *
   * @param before the agent that had this instance before an edit, whose last report still holds
   */
  public RunningAgent(
      Agent agent,
      ControlThread thread,
      BgpOrigination origination,
      @Nullable RunningAgent before) {
    this.agent = agent;
    this.thread = thread;
    this.origination = origination;
    if (before != null) {
      latest = before.latest;
      expiresAt = before.expiresAt;
    }
    update();
    notBefore = 0;
  }

  public void report(LoadReport report) {
    latest = report;
    expiresAt = thread.loop().now() + agent.metricsTtl().toMillis();
    update();
  }

  public void stop() {
    cancelTimer();
    origination.withdraw(Nlri.of(agent.prefix()));
  }

  private void update() {
    long now = thread.loop().now();
    if (now >= expiresAt) {
      // Stale figures are dropped. A site that said it was down stays down until it says otherwise.
      latest = latest.available() ? LoadReport.NO_FIGURES : latest;
      expiresAt = Long.MAX_VALUE;
    }
    boolean urgent = sent == null || sent.available() != latest.available();
    if (!latest.equals(sent) && (urgent || now >= notBefore)) {
      if (latest.available()) {
        origination.announce(agent.route(latest));
      } else {
        origination.withdraw(Nlri.of(agent.prefix()));
      }
      sent = latest;
      notBefore = now + agent.holdDown().toMillis();
    }
    cancelTimer();
    long next = latest.equals(sent) ? expiresAt : Math.min(expiresAt, notBefore);
    timer = next == Long.MAX_VALUE ? null : thread.executeAt(next, this::update);
  }

  private void cancelTimer() {
    if (timer != null) {
      timer.cancel(false);
    }
  }
}
