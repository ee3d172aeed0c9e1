package io.catsteer.app.view.api;

import io.catsteer.app.input.config.Grant;
import java.util.List;
import java.util.function.Predicate;

/**
 * Who made a request.
 *
 * @param grants those of its token; none if it needed no token
 */
record Caller(String address, List<Grant> grants) {
  void requireInstance(String service, String instance) {
    require(limits -> limits.allowsInstance(service, instance), service + "/" + instance);
  }

  void requireHeadend(String headend) {
    require(limits -> limits.headends().contains(headend), "the headend " + headend);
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
