package io.catsteer.app.input.topology;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.catsteer.path.Coordinates;
import io.catsteer.path.Node;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a file's node elements their meaning. */
final class NodeReader {
  private static final long MAX_POSITION = 1_000_000_000;

  private final Findings findings;
  private final UniqueValues unique;
  private final boolean assignSids;

  NodeReader(Findings findings, UniqueValues unique, boolean assignSids) {
    this.findings = findings;
    this.unique = unique;
    this.assignSids = assignSids;
  }

  /** Returns the nodes by their ids in the file. */
  Map<String, Node> read(List<Element> elements) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    for (Element element : elements) {
      if (!element.has("id")) {
        findings.mistake(element.line, "this node has no id");
      }
      element
          .get("id", id -> unique.claim(id, element))
          .ifPresent(id -> nodes.put(id, node(id, element)));
    }
    dropAmbiguousAliases(nodes);
    checkIdentifiers(elements);
    return nodes;
  }

  private Node node(String id, Element element) {
    Node.Builder node = Node.builder(id, IpAddress.ANY_IPV4).coordinates(coordinates(element));
    element
        .get("router-id", text -> unique.claim(Values.routerId(text), element))
        .ifPresent(node::routerId);
    element
        .get("srv6-sid", text -> unique.claim(Srv6Sid.parse(text), element))
        .ifPresent(node::srv6Sid);
    boolean labelIsSid = element.isNumber("label") && isBareRouter(element);
    element
        .get(labelIsSid ? "label" : "mpls-label", text -> unique.claim(Values.label(text), element))
        .ifPresent(node::label);
    element
        .text("name")
        .or(() -> labelIsSid ? Optional.empty() : element.text("label"))
        .ifPresent(node::alias);
    element.get("msd", text -> (int) Values.whole(text, 1, 255)).ifPresent(node::msd);
    element.get("overload", Values::flag).ifPresent(node::overload);
    return node.build();
  }

  /** In graph files a label is a name, so only a router with no other may mean its SID by it. */
  private static boolean isBareRouter(Element element) {
    return element.has("router-id") && !element.has("mpls-label");
  }

  private static @Nullable Coordinates coordinates(Element element) {
    Optional<Double> longitude = element.get("longitude", text -> Values.number(text, -180, 180));
    Optional<Double> latitude = element.get("latitude", text -> Values.number(text, -90, 90));
    if (longitude.isPresent() && latitude.isPresent()) {
      return new Coordinates(longitude.get(), latitude.get());
    }
    List<Double> pos =
        element.list("pos", text -> Values.number(text, -MAX_POSITION, MAX_POSITION));
    return pos.size() < 2 ? null : new Coordinates(pos.get(0), pos.get(1));
  }

  private void dropAmbiguousAliases(Map<String, Node> nodes) {
    Multiset<String> uses = HashMultiset.create(nodes.keySet());
    nodes.values().stream().map(Node::displayName).forEach(uses::add);
    int dropped = 0;
    for (Map.Entry<String, Node> entry : nodes.entrySet()) {
      String alias = entry.getValue().alias();
      if (alias != null && uses.count(alias) > 1) {
        dropped += alias.equals(entry.getKey()) ? 0 : 1;
        entry.setValue(entry.getValue().toBuilder().alias(null).build());
      }
    }
    findings.note(dropped, "node", "with a label that is not unique: known by id only");
  }

  private void checkIdentifiers(List<Element> elements) {
    List<Element> anonymous = elements.stream().filter(node -> !node.has("router-id")).toList();
    if (assignSids) {
      findings.note(anonymous.size(), "node", "with no router-id: IDs and SIDs are made up");
    } else if (!anonymous.isEmpty()) {
      findings.mistake(
          anonymous.get(0).line,
          "no router-id on %s, of which this is the first: add them, or set topology.assign-sids = true to make up IDs and SIDs"
              .formatted(Findings.counted(anonymous.size(), "node")));
    }
    long doubtful =
        elements.stream()
            .filter(node -> isBareRouter(node) && !node.isNumber("label"))
            .filter(node -> node.text("label").filter(text -> text.matches("\\d+")).isPresent())
            .count();
    findings.note(
        doubtful, "node", "with digits as a text label: read as a name; a SID goes in mpls-label");
  }
}
