package io.catsteer.app.input.topology;

import java.util.ArrayList;
import java.util.List;

/** The elements of a file in any format, before they are given a meaning. */
final class GraphFile {
  static final int MAX_NODES = 10_000;
  static final int MAX_EDGES = 100_000;
  static final int MAX_DEPTH = 32;

  private final Findings findings;
  private final List<Element> nodes = new ArrayList<>();
  private final List<Element> edges = new ArrayList<>();

  /** Whether an edge that does not say otherwise is one direction of a link. */
  boolean directed;

  GraphFile(Findings findings) {
    this.findings = findings;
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
