package io.catsteer.control.intent;

import io.catsteer.path.Node;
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

  /** Returns the binding SID at a headend, under whichever of its names that is given. */
  public @Nullable Sid bindingSidAt(Node node) {
    return bindingSids.isEmpty()
        ? bindingSid
        : node.names()
            .filter(bindingSids::containsKey)
            .findFirst()
            .map(bindingSids::get)
            .orElse(bindingSid);
  }

  /** The same where no topology is at hand, so that only this one name counts. */
  public @Nullable Sid bindingSidAt(String node) {
    Sid own = bindingSids.get(node);
    return own != null ? own : bindingSid;
  }
}
