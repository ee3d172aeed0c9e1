package io.catsteer.path;

import io.catsteer.srpolicy.model.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * Names one direction of a link, whatever becomes of its attributes.
 *
 * @param address one of {@link Link#addresses}, or null for every link from one node to the other
 */
public record LinkName(String from, String to, @Nullable IpAddress address) {
  @Override
  public String toString() {
    return from + " to " + to + (address == null ? "" : " at " + address);
  }
}
