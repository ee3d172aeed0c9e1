package io.catsteer.path;

/** A place that every branch of a path must pass, as in an IRO (RFC 5440 §7.12). */
public sealed interface Hop {
  /** A node, by any of its names. */
  record AtNode(String node) implements Hop {
    @Override
    public String toString() {
      return node;
    }
  }

  /** A link, which is also how to say that one node must directly follow another. */
  record OverLink(LinkName link) implements Hop {
    @Override
    public String toString() {
      return link.toString();
    }
  }
}
