package io.catsteer.path;

import io.catsteer.srpolicy.model.IpAddress;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Names one direction of a link, whatever becomes of its attributes.
 *
 * @param address one of {@link Link#addresses}, or null for every link from one node to the other
 */
public record LinkName(String from, String to, @Nullable IpAddress address) {
  BitSet indexesIn(Topology topology) {
    String near = topology.node(from).map(Node::name).orElse(from);
    String far = topology.node(to).map(Node::name).orElse(to);
    return topology.linksWhere(
        link ->
            link.from().equals(near)
                && link.to().equals(far)
                && (address == null || link.addresses().contains(address)));
  }

  @Override
  public String toString() {
    return from + " to " + to + (address == null ? "" : " at " + address);
  }
}
