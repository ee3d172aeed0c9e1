package io.catsteer.srpolicy.model;

import org.jspecify.annotations.Nullable;

/**
 * The SID that steers packets into a policy (RFC 9256 §6).
 *
 * @param sid null to signal the flags alone
 * @param specifiedOnly the S flag: the path is invalid if this SID cannot be had
 * @param dropUponInvalid the I flag: an invalid policy drops its traffic
 */
public record BindingSid(@Nullable Sid sid, boolean specifiedOnly, boolean dropUponInvalid) {
  public static BindingSid of(Sid sid) {
    return new BindingSid(sid, false, false);
  }
}
