package io.catsteer.control.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.control.HealthMemory;
import io.catsteer.control.LoadReport;
import io.catsteer.control.ReportSource;
import io.catsteer.control.ServiceMemory;
import io.catsteer.path.select.Site.Standing;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;

/**
 * Random histories of one site, with every source speaking and every part restarting. The model
 * knows nothing of the table of states: it only notes who has told whom that the site is dead.
 */
class HealthModelTest {
  private static final long TTL_MS = 90_000;
  private static final long TEN_MINUTES = 600_000;

  enum Step {
    CHECK_FAILS,
    CHECK_PASSES,
    SCRAPE,
    /** The site tells its agent, or its router withdraws the route. */
    SITE_FAILS,
    /** Likewise, but a router announces the site at 0%. */
    SITE_EMPTIES,
    SITE_RETURNS,
    SESSION_FAILS,
    SESSION_RETURNS,
    EGRESS_RESTARTS,
    EGRESS_LOSES_STATE,
    CONTROLLER_RESTARTS,
    CONTROLLER_RESTARTS_WITH_CLOCK_AHEAD,
    CONTROLLER_RESTARTS_WITH_CLOCK_BEHIND,
    CONTROLLER_LOSES_STATE,
    SERVICE_IS_EDITED,
    A_SECOND_PASSES,
    A_TTL_PASSES,
    ALL_IS_WELL
  }

  /** What the agent or the router would say. */
  private enum Word {
    NOTHING,
    UP,
    DOWN,
    WITHDRAWN
  }

  private static final class Model {
    private final boolean hasAgent;
    private final boolean scraped;
    private final Deployment real;
    private Word egress = Word.NOTHING;

    // What the controller has been told.
    private boolean checkFailed;
    private boolean egressSaidDead;
    private boolean sawRoute;
    private long sessionLostUntil;

    /** Whether nothing has happened that could excuse taking the site out. */
    private boolean blameless = true;

    Model(boolean hasAgent, boolean scraped) {
      this.hasAgent = hasAgent;
      this.scraped = scraped;
      real = new Deployment(scraped, this::checkNotUsedIfDead);
      if (hasAgent) {
        real.startAgent(HealthMemory.EMPTY);
      } else {
        site(Word.UP);
      }
    }

    void take(Step step) {
      switch (step) {
        case CHECK_FAILS, CHECK_PASSES -> {
          checkFailed = step == Step.CHECK_FAILS;
          real.loop.report(
              "web", "s0", checkFailed ? LoadReport.UNAVAILABLE : LoadReport.NO_FIGURES);
        }
        case SCRAPE -> {
          if (scraped) {
            real.loop.report("web", "s0", ReportSource.SCRAPE, LoadReport.of(0.1, null));
          }
        }
        case SITE_FAILS -> site(hasAgent ? Word.DOWN : Word.WITHDRAWN);
        case SITE_EMPTIES -> site(Word.DOWN);
        case SITE_RETURNS -> site(Word.UP);
        case SESSION_FAILS -> disconnect();
        case SESSION_RETURNS -> {
          if (!real.connected) {
            real.connect();
          }
        }
        case EGRESS_RESTARTS, EGRESS_LOSES_STATE -> restartEgress(step == Step.EGRESS_RESTARTS);
        case CONTROLLER_RESTARTS -> restartController(0);
        case CONTROLLER_RESTARTS_WITH_CLOCK_AHEAD -> restartController(TEN_MINUTES);
        case CONTROLLER_RESTARTS_WITH_CLOCK_BEHIND -> restartController(-TEN_MINUTES);
        case CONTROLLER_LOSES_STATE -> {
          checkFailed = false;
          egressSaidDead = false;
          sawRoute = false;
          sessionLostUntil = 0;
          real.startController(ServiceMemory.EMPTY);
        }
        case SERVICE_IS_EDITED -> real.editService();
        case A_SECOND_PASSES -> real.pass(1000);
        case A_TTL_PASSES -> real.pass(TTL_MS);
        case ALL_IS_WELL -> recover();
      }
      noteWhatTheSessionCarries();
      real.pass(0);
      checkNotUsedIfDead();
      assertThat(real.named).as("the service has a path").isNotEmpty();
      blameless &= !checkFailed && !egressSaidDead;
      if (blameless) {
        assertThat(real.loop.instances("web").get(0).standing()).isNotEqualTo(Standing.UNAVAILABLE);
      }
    }

    private void site(Word word) {
      egress = word;
      blameless &= word == Word.UP;
      if (hasAgent) {
        real.agent.report(
            ReportSource.HTTP, word == Word.UP ? LoadReport.NO_FIGURES : LoadReport.UNAVAILABLE);
      } else if (word == Word.WITHDRAWN) {
        real.routerWithdraws();
      } else {
        real.routerAnnounces(word == Word.UP ? 100 : 0);
      }
    }

    private void noteWhatTheSessionCarries() {
      if (real.connected) {
        sessionLostUntil = 0;
        sawRoute |= egress != Word.WITHDRAWN;
        egressSaidDead =
            switch (egress) {
              case NOTHING -> egressSaidDead;
              case UP -> false;
              case DOWN -> true;
              case WITHDRAWN -> sawRoute;
            };
      }
    }

    private void disconnect() {
      if (real.connected && egress != Word.WITHDRAWN) {
        sessionLostUntil = real.now + TTL_MS;
        blameless = false;
      }
      real.disconnect();
    }

    private void restartEgress(boolean keepsState) {
      disconnect();
      if (hasAgent) {
        egress = keepsState ? egress : Word.NOTHING;
        real.startAgent(keepsState ? real.agent.memory() : HealthMemory.EMPTY);
      }
    }

    private void restartController(long clockStep) {
      real.startController(real.loop.memory("web").shifted(-clockStep));
    }

    /** Longer than the agent's and the controller's back-off together. */
    private void recover() {
      for (int round = 0; round < 13; round++) {
        List.of(Step.SESSION_RETURNS, Step.SITE_RETURNS, Step.CHECK_PASSES, Step.SCRAPE)
            .forEach(this::take);
        real.pass(10_000);
      }
      assertThat(real.loop.instances("web").get(0).meanShare())
          .as("the share of a site that is well")
          .isEqualTo(1);
      blameless = true;
    }

    private void checkNotUsedIfDead() {
      if (checkFailed || egressSaidDead || real.now < sessionLostUntil) {
        assertThat(real.named).as("the instances in the headend's paths").doesNotContain("s0");
      }
    }
  }

  @Property(tries = 3000, seed = "12")
  void aSiteKnownToBeDeadIsInNoPathAndALiveOneComesBack(
      @ForAll boolean hasAgent,
      @ForAll boolean scraped,
      @ForAll @Size(min = 1, max = 40) List<Step> history) {
    Model model = new Model(hasAgent, scraped);
    history.forEach(model::take);
    model.take(Step.ALL_IS_WELL);
  }
}
