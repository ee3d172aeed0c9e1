package io.catsteer.app.input.topology;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import io.catsteer.app.input.topology.Element.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The elements of a file in any format, before they are given a meaning. */
final class GraphFile {
  static final int MAX_NODES = 10_000;
  static final int MAX_EDGES = 100_000;
  static final int MAX_DEPTH = 32;

  private static final Pattern LINK_WORD =
      Pattern.compile("^(edge|link|adj|neighbo|child|connect|peer)");
  private static final String NOT_READ =
      "this looks like links, which are read only from 'edge' in GML and GraphML, and from 'edges' or 'links' in JSON";

  private final Findings findings;
  private final List<Element> nodes = new ArrayList<>();
  private final List<Element> edges = new ArrayList<>();

  /** The lines of the values that belong to no node or edge, by their keys. */
  private final ListMultimap<String, Integer> unread =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();

  /** Whether an edge that does not say otherwise is one direction of a link. */
  boolean directed;

  GraphFile(Findings findings) {
    this.findings = findings;
  }

  /** A file may hold several graphs, and nothing says which is meant. */
  void begin(int line) {
    if (!nodes.isEmpty() || !edges.isEmpty()) {
      throw findings.fatal(line, "a second graph begins here, and a file holds one topology");
    }
  }

  /** Takes a value that is of no node or edge, under its key joined to those around it. */
  void other(String key, Value value) {
    String name = key.toLowerCase(Locale.ROOT);
    directed |= name.equals("directed") && value.text().matches("(?i)1|true");
    // The graph's own attributes, such as the statistics of TopoHub, are lists of other things.
    if (!name.startsWith("graph") || name.matches("graph(edges|links).*")) {
      unread.put(name, value.line());
    }
  }

  /** Refuses a file whose links would go missing, as they are under a key that is not read. */
  void requireEdgesRead() {
    for (String key : unread.keySet()) {
      boolean isEnd =
          key.endsWith("source") && unread.containsKey(key.replaceFirst("source$", "target"));
      if (isEnd
          || (edges.isEmpty() && (unread.get(key).size() > 1 || LINK_WORD.matcher(key).find()))) {
        findings.mistake(unread.get(key).get(0), NOT_READ);
        return;
      }
    }
    if (edges.isEmpty()) {
      nodes.stream()
          .filter(node -> node.hasKey(LINK_WORD))
          .findFirst()
          .ifPresent(node -> findings.mistake(node.line, NOT_READ));
    }
    for (Element element : Iterables.concat(nodes, edges)) {
      if (element.has("edge-source")) {
        findings.mistake(element.line, "there is an edge inside this: is a ] missing?");
      }
    }
  }

  Element addNode(int line) {
    return add(nodes, line, MAX_NODES, "nodes");
  }

  Element addEdge(int line) {
    return add(edges, line, MAX_EDGES, "links");
  }

  private Element add(List<Element> elements, int line, int limit, String kind) {
    if (elements.size() == limit) {
      throw findings.fatal(line, "more " + kind + " than the limit of " + limit);
    }
    Element element = new Element(findings, line);
    elements.add(element);
    return element;
  }

  void checkDepth(int depth, int line) {
    if (depth > MAX_DEPTH) {
      throw findings.fatal(line, "nested deeper than the limit of " + MAX_DEPTH);
    }
  }

  List<Element> nodes() {
    return nodes;
  }

  List<Element> edges() {
    return edges;
  }
}
