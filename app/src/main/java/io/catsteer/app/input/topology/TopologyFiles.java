package io.catsteer.app.input.topology;

import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.TextFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Loads a topology file, telling its format from its content. */
public final class TopologyFiles {
  private TopologyFiles() {}

  /**
   * Loads a file, or throws a {@link BadInputException} with its mistakes.
   *
   * @param assignSids whether to make up the router IDs and SIDs that the file lacks
   */
  public static LoadedTopology load(Path file, boolean assignSids) {
    return load(file, assignSids, null);
  }

  /** Loads a file whose nodes have uSIDs of this format, unless they say otherwise. */
  public static LoadedTopology load(Path file, boolean assignSids, @Nullable UsidFormat usid) {
    Findings findings = new Findings(file);
    TextFiles.Text text = TextFiles.readText(file);
    GraphFile graph = parse(text.text(), findings);
    if (graph.nodes().isEmpty()) {
      throw findings.fatal(0, "there are no nodes in the file");
    }
    GraphReader reader = new GraphReader(usid);
    FileConventions conventions = new FileConventions(reader, findings);
    conventions.addNodes(graph.nodes(), assignSids);
    conventions.addLinks(graph.edges(), graph.directed);
    conventions.noteGuessedNames(text.guessed());
    graph.requireEdgesRead();
    if (graph.edges().isEmpty() && graph.nodes().size() > 1) {
      reader.tally.add(graph.nodes().size(), "node", "and no link: no path leads anywhere");
    }
    findings.throwIfAnyMistake();
    try {
      return reader.finish(assignSids, file.toString());
    } catch (IllegalArgumentException e) {
      throw findings.fatal(0, String.valueOf(e.getMessage()));
    }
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
