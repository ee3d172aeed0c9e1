package io.catsteer.control.intent;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The SR Policy that a service gets at each headend.
 *
 * @param bindingSids by the name of a headend's node, in place of {@code bindingSid}
 */
public record PolicySettings(
    long color,
    IpAddress endpoint,
    long preference,
    long backupPreference,
    @Nullable Sid bindingSid,
    Map<String, Sid> bindingSids) {

  /** That of the path which holds lingering instances: it must never displace another. */
  public static final long LINGERING_PREFERENCE = 1;

  public PolicySettings {
    bindingSids = Map.copyOf(bindingSids);
  }

  public @Nullable Sid bindingSidAt(String node) {
    Sid own = bindingSids.get(node);
    return own != null ? own : bindingSid;
  }
}
