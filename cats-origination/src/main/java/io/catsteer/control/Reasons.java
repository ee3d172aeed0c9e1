package io.catsteer.control;

import io.catsteer.control.intent.Instance;
import io.catsteer.path.NoPath;
import io.catsteer.path.select.Ingress;
import io.catsteer.path.select.SelectionRules;
import io.catsteer.path.select.Site;
import io.catsteer.path.select.Site.Standing;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Puts into words why each instance won or lost a decision. */
final class Reasons {
  private final Decision decision;
  private final Ingress ingress;
  private final SelectionRules rules;
  private final boolean[] eligible;

  Reasons(Decision decision, Ingress ingress) {
    this.decision = decision;
    this.ingress = ingress;
    rules = decision.service().selection();
    eligible = ingress.eligible(decision.sites());
  }

  boolean isEligible(int instance) {
    return eligible[instance];
  }

  double cost(int instance) {
    return ingress.delayMs(instance) + decision.sites().get(instance).delayMs(rules);
  }

  String of(int instance) {
    Site site = decision.sites().get(instance);
    if (decision.paths().get(instance) instanceof NoPath none) {
      return "no path: " + none.reason();
    }
    if (site.standing() == Standing.UNAVAILABLE) {
      return "reported unavailable";
    }
    if (site.isDraining()) {
      return site.undrained() == 0 ? "drained" : "draining";
    }
    if (decision.split().weight(instance) > 0) {
      boolean capped =
          site.maxShare() < 1
              && Math.abs(decision.split().share(instance) - site.maxShare()) < 0.002;
      return "chosen: "
          + won(site)
          + (capped ? ", and held at its max-share" : "")
          + (isBackup(instance) ? "; also the backup, by a disjoint list" : "");
    }
    String lost =
        eligible[instance] ? lost(instance) : "its report has expired, and another can serve";
    return (isBackup(instance) ? "backup: " : "not chosen: ") + lost;
  }

  private boolean isBackup(int instance) {
    Instance wanted = decision.service().instances().get(instance);
    return decision.backup().filter(choice -> choice.instance().equals(wanted)).isPresent();
  }

  private String won(Site site) {
    if (site.standing() == Standing.SILENT) {
      return "its report has expired, but no instance with a fresh one can serve";
    }
    if (rules.mode() == SelectionRules.Mode.BEST) {
      return "the least network delay plus service delay";
    }
    if (isBalanced()) {
      return "weighted by delay and load, for the least response time of the whole service";
    }
    if (isAwaitingReports()) {
      return "weighted by capacity until the first reports come";
    }
    return chosen().count() == 1
        ? "the nearest, and no load is reported"
        : "among the nearest, and weighted by capacity since no load is reported";
  }

  private String lost(int instance) {
    int winner = chosen().boxed().min(Comparator.comparingDouble(this::cost)).orElseThrow();
    String winnerName = decision.service().instances().get(winner).name();
    double behind = cost(instance) - cost(winner);
    if (rules.mode() == SelectionRules.Mode.BEST) {
      return behind > 0
          ? ms(behind) + " slower than " + winnerName
          : "no faster than " + winnerName + " by enough to move";
    }
    if (behind > rules.delayTolerance().toNanos() / 1e6) {
      return isBalanced()
          ? ms(behind) + " slower than " + winnerName + " when the weights were set"
          : ms(behind) + " farther than " + winnerName;
    }
    int most = isBalanced() || isAwaitingReports() ? rules.maxBalanced() : rules.maxInstances();
    boolean full = decision.headend().pcc() != null || chosen().count() >= most;
    return full
        ? "the path has no room for another instance"
        : "moving traffic here would not shorten the service's response time enough";
  }

  private IntStream chosen() {
    return IntStream.range(0, eligible.length).filter(i -> decision.split().weight(i) > 0);
  }

  private boolean isAwaitingReports() {
    return decision.sites().stream().anyMatch(site -> site.expectsReports(rules));
  }

  private boolean isBalanced() {
    return decision.sites().stream().anyMatch(Site::isMeasured);
  }

  private static String ms(double milliseconds) {
    return String.format(Locale.ROOT, "%.2f ms", milliseconds);
  }
}
