package io.catsteer.app.daemon;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.catsteer.app.daemon.dryrun.Impact;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.input.config.WithdrawLimit;
import io.catsteer.bgp.PeerStatus;
import io.catsteer.control.ServiceMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An edited file that has passed every check, and is not in effect yet.
 *
 * @param misfits the stored entries that would stay unused
 * @param prepared the steps that remain for the parts
 * @param stored what the store remembers of services
 */
record Reload(
    Configuration running,
    Configuration next,
    Set<String> misfits,
    List<Runnable> prepared,
    Map<String, ServiceMemory> stored) {
  static Reload check(
      Configuration running,
      AddedEntries added,
      Set<String> knownMisfits,
      List<Reloadable> parts,
      Map<String, ServiceMemory> stored) {
    Configuration next = Configuration.load(running.file());
    List<String> problems = new ArrayList<>(RestartOnly.changes(running, next));
    Map<String, List<String>> unfit = added.addTo(next);
    for (String entry : Sets.difference(unfit.keySet(), knownMisfits)) {
      requireNonNull(unfit.get(entry))
          .forEach(
              why ->
                  problems.add("the " + entry + ", added through the API, would not fit: " + why));
    }
    if (!problems.isEmpty()) {
      throw new BadInputException(problems);
    }
    return new Reload(
        running,
        next,
        unfit.keySet(),
        parts.stream().map(part -> part.prepareReload(next)).toList(),
        stored);
  }

  /** The limit in effect counts, since a file that was cut short may have lost its own. */
  Optional<String> whyRefused(Impact impact, @Nullable BgpPart bgp) {
    WithdrawLimit limit = running.maxWithdraw();
    if (limit == null) {
      return Optional.empty();
    }
    int sent = 0;
    int sentToLost = 0;
    for (PeerStatus status : bgp == null ? List.<PeerStatus>of() : bgp.speaker().peers()) {
      sent += status.routesSent();
      sentToLost += impact.lostPeers().contains(status.peer()) ? status.routesSent() : 0;
    }
    if (!limit.allows(impact.withdrawn(), impact.routes())) {
      return refusal("withdraw %d of %d routes".formatted(impact.withdrawn(), impact.routes()));
    }
    return limit.allows(sentToLost, sent)
        ? Optional.empty()
        : refusal("end sessions that hold %d of the %d routes sent".formatted(sentToLost, sent));
  }

  private Optional<String> refusal(String harm) {
    return Optional.of(
        "this reload would %s, which is over reload.max-withdraw (%s); see it with --dry-run, or apply it with --force"
            .formatted(harm, running.maxWithdraw()));
  }
}
