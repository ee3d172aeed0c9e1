package io.catsteer.app.input.config;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import io.catsteer.app.input.Unique;
import java.util.ArrayList;
import java.util.List;

/**
 * What services and policies hold that no other may, such as a CS-ID. Unlike {@link Unique} it
 * outlives the file, since the API adds and removes entries.
 */
final class Claims {
  private record Held(String owner, Claim claim) {}

  private final SetMultimap<Object, Held> bySubject = HashMultimap.create();
  private final SetMultimap<String, Held> byOwner = HashMultimap.create();

  /** Begins the claims of one entry, which replace its earlier ones when committed. */
  Claimant open(String owner) {
    return new Claimant(owner);
  }

  void release(String owner) {
    byOwner.removeAll(owner).forEach(held -> bySubject.remove(held.claim.subject(), held));
  }

  final class Claimant {
    private final String owner;
    private final List<Held> claims = new ArrayList<>();

    private Claimant(String owner) {
      this.owner = owner;
    }

    /** Adds a claim, and blames the setting if it clashes with another entry's. */
    void claim(Claim claim, Setting setting, String what) {
      claims.add(new Held(owner, claim));
      bySubject.get(claim.subject()).stream()
          .filter(held -> !held.owner.equals(owner) && claim.clashesWith(held.claim))
          .findFirst()
          .ifPresent(held -> setting.reject(held.owner + " has the same " + what));
    }

    void commit() {
      release(owner);
      byOwner.putAll(owner, claims);
      claims.forEach(held -> bySubject.put(held.claim.subject(), held));
    }
  }
}
