package io.catsteer.bgp.headend;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;

import io.catsteer.bgp.headend.Candidate.State;
import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One run of RFC 9256 §2.9 over the paths of a policy. */
final class Selection {
  /** All paths come by BGP, so their protocol origin never differs. */
  private static final Comparator<Candidate> RANK =
      comparingLong((Candidate candidate) -> -candidate.path().effectivePreference())
          .thenComparing(comparing(Candidate::originator))
          .thenComparingLong(candidate -> -candidate.nlri().distinguisher());

  private final PolicyKey key;
  private final Bindings bindings;
  private final Set<Sid> bound = new LinkedHashSet<>();

  private Selection(PolicyKey key, Bindings bindings) {
    this.key = key;
    this.bindings = bindings;
  }

  /** Takes paths as {@link PathRules} judged them. */
  static Policy select(PolicyKey key, Collection<Candidate> paths, Bindings bindings) {
    List<Candidate> ranked = new ArrayList<>(paths);
    Set<Originator> live = new HashSet<>();
    for (Candidate path : paths) {
      if (path.isValid() && !path.stale()) {
        live.add(path.originator());
      }
    }
    ranked.sort(comparing((Candidate path) -> givesWay(path, live)).thenComparing(RANK));
    return new Selection(key, bindings).run(ranked);
  }

  /**
   * Nobody keeps a stale path up to date, so it ranks behind those of any other originator that is
   * live. It keeps its rank among its own originator's, which come back one by one after a restart.
   */
  private static boolean givesWay(Candidate path, Set<Originator> live) {
    return path.stale() && live.size() > (live.contains(path.originator()) ? 1 : 0);
  }

  private Policy run(List<Candidate> ranked) {
    Candidate active = null;
    for (int i = 0; i < ranked.size(); i++) {
      Candidate path = ranked.get(i);
      if (path.state() == State.STANDBY && active != null) {
        ranked.set(i, path.in(State.STANDBY, whyBehind(path, active)));
      } else if (path.state() == State.STANDBY) {
        Candidate tried = bind(path.in(State.ACTIVE, "it is the best valid path"));
        ranked.set(i, tried);
        active = tried.state() == State.ACTIVE ? tried : null;
      }
    }
    if (active == null) {
      dropIfAsked(ranked);
    }
    List<Branch> branches = active == null ? List.of() : active.branches();
    return new Policy(key, ranked, branches, List.copyOf(bound));
  }

  /** A taken binding SID is a warning, unless the path insists on it (RFC 9256 §6.2.3). */
  private Candidate bind(Candidate path) {
    List<String> warnings = new ArrayList<>(path.warnings());
    List<Sid> taken = new ArrayList<>(path.takenSids());
    for (BindingSid binding : path.path().allBindingSids()) {
      Sid sid = Bindings.specified(binding);
      if (sid == null || (sid instanceof MplsLabel label && label.isReserved())) {
        continue;
      }
      PolicyKey rival = bindings.rival(sid, key);
      if (rival == null) {
        bound.add(sid);
        continue;
      }
      taken.add(sid);
      String clash = "binding SID " + sid + " belongs to the policy with " + rival;
      if (binding.specifiedOnly() && path.state() == State.ACTIVE) {
        bound.clear();
        return path.in(State.INVALID, clash).withTaken(taken, path.warnings());
      }
      warnings.add(clash);
    }
    return path.withTaken(taken, warnings);
  }

  /** The best path that has the I flag keeps the policy and its binding SID, to drop traffic. */
  private void dropIfAsked(List<Candidate> ranked) {
    for (int i = 0; i < ranked.size(); i++) {
      Candidate path = ranked.get(i);
      if (path.state() == State.INVALID
          && path.path().allBindingSids().stream().anyMatch(BindingSid::dropUponInvalid)) {
        ranked.set(i, bind(path.in(State.DROPPING, path.reason())));
        return;
      }
    }
  }

  private static String whyBehind(Candidate path, Candidate active) {
    if (path.stale() && !active.stale() && RANK.compare(path, active) < 0) {
      return "it is stale, and the active path is fresh";
    }
    long preference = path.path().effectivePreference();
    long best = active.path().effectivePreference();
    if (preference != best) {
      return "preference " + preference + " is below the active path's " + best;
    }
    return path.originator().equals(active.originator())
        ? "the active path has the same preference and originator, and a higher distinguisher"
        : "the active path has the same preference and a lower originator, " + active.originator();
  }
}
