package io.catsteer.app.input.config;

import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import org.jspecify.annotations.Nullable;

/** Something that an entry holds, and that another entry may then not have. */
sealed interface Claim {
  /** Returns what is held. Only claims on the same subject can clash. */
  Object subject();

  /** Returns whether this clashes with another entry's claim on the same subject. */
  default boolean clashesWith(Claim other) {
    return true;
  }

  record OfCsId(CatsId subject) implements Claim {}

  record OfPrefix(Prefix subject) implements Claim {}

  record OfRoute(SrPolicyNlri subject) implements Claim {}

  /** A service has all the distinguishers that are computed for its color and endpoint. */
  record OfAllDistinguishers(PolicyKey subject) implements Claim {}

  /** An explicit policy has one of them, and leaves the rest to other explicit policies. */
  record OfOneDistinguisher(PolicyKey subject) implements Claim {
    @Override
    public boolean clashesWith(Claim other) {
      return other instanceof OfAllDistinguishers;
    }
  }

  /** A binding SID at one headend, or with none named at all of them. */
  record OfBindingSid(Sid subject, @Nullable String headend) implements Claim {
    @Override
    public boolean clashesWith(Claim other) {
      return other instanceof OfBindingSid held
          && (headend == null || held.headend == null || headend.equals(held.headend));
    }
  }
}
