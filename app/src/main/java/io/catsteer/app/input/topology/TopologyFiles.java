package io.catsteer.app.input.topology;

import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.TextFiles;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Loads a topology file, telling its format from its content. */
public final class TopologyFiles {
  private TopologyFiles() {}

  /**
   * Loads a file, or throws a {@link BadInputException} with its mistakes.
   *
   * @param assignSids whether to make up the router IDs and SIDs that the file lacks
   */
  public static LoadedTopology load(Path file, boolean assignSids) {
    Findings findings = new Findings(file);
    GraphFile graph = parse(TextFiles.read(file), findings);
    if (graph.nodes().isEmpty()) {
      throw findings.fatal(0, "there are no nodes in the file");
    }
    UniqueValues unique = new UniqueValues();
    Map<String, Node> nodes = new NodeReader(findings, unique, assignSids).read(graph.nodes());
    List<Link> links = new LinkReader(findings, unique, nodes).read(graph);
    findings.throwIfAnyMistake();
    Topology topology = Topology.of(nodes.values(), links);
    if (assignSids) {
      topology = SidAssignment.assign(topology);
    }
    return new LoadedTopology(topology, findings.notes());
  }

  private static GraphFile parse(String text, Findings findings) {
    String start = text.stripLeading();
    if (start.isEmpty()) {
      throw findings.fatal(0, "the file is empty");
    }
    if (start.startsWith("<")) {
      return new GraphMlParser(findings).parse(text);
    }
    return start.startsWith("{")
        ? new NodeLinkParser(findings).parse(text)
        : new GmlParser(findings, text).parse();
  }
}
