package io.catsteer.app.view.api;

import io.catsteer.app.input.config.Grant;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Who made a request.
 *
 * @param grants those of its token; none if it needed no token
 */
record Caller(String address, List<Grant> grants) {
  void requireInstance(String service, String instance) {
    require(limits -> limits.allowsInstance(service, instance), service + "/" + instance);
  }

  /** A node has several names, each of which {@code canonical} turns into one. */
  void requireHeadend(String headend, UnaryOperator<String> canonical) {
    require(
        limits ->
            limits.headends().stream().map(canonical).anyMatch(canonical.apply(headend)::equals),
        "the headend " + headend);
  }

  private void require(Predicate<Grant.Limits> allows, String subject) {
    if (!grants.isEmpty()
        && grants.stream()
            .noneMatch(grant -> grant.limits() == null || allows.test(grant.limits()))) {
      throw new RefusedException(403, "Authorization: this token may not report on " + subject);
    }
  }

  /** Names it in the log. */
  @Override
  public String toString() {
    return grants.isEmpty() ? address : grants.get(0).name() + " at " + address;
  }
}
