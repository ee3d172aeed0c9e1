package io.catsteer.app.input.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.app.input.BadInputException;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files in the forms that NetworkX, yEd and editors give them. */
class SavedByToolsTest {
  private static final String YED =
      """
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
        <key for="node" id="d6" yfiles.type="nodegraphics"/>
        <graph edgedefault="directed" id="G">
          <node id="n0"><data key="d6"><y:ShapeNode><y:Geometry x="1.0" y="2.0"/>
            <y:NodeLabel alignment="center">New
      York<y:LabelModel><y:SmartNodeLabelModel distance="4.0"/></y:LabelModel></y:NodeLabel>
          </y:ShapeNode></data></node>
          <node id="n1" yfiles.foldertype="group">
            <data key="d6"><y:GroupNode><y:NodeLabel>Norway</y:NodeLabel></y:GroupNode></data>
            <graph edgedefault="directed" id="n1:">
              <node id="n1::n0"><data key="d6"><y:SVGNode><y:NodeLabel hasText="false"/>
                <y:NodeLabel>Oslo</y:NodeLabel></y:SVGNode></data></node>
            </graph>
          </node>
          <edge id="e0" source="n0" target="n1::n0"/>
        </graph>
      </graphml>
      """;

  @TempDir Path folder;

  @Test
  void theMarkersOfNetworkXAreNoValues() throws IOException {
    Link link =
        load("""
            graph [ node [ id 0 longitude NAN ] node [ id 1 ]
              edge [ source 0 target 1 srlg "_networkx_list_start" srlg 7 labels "[]"
                     affinity "_networkx_list_start" affinity "red" ] ]
            """)
            .topology()
            .links()
            .get(0);

    assertThat(link.srlgs()).containsExactly(7L);
    assertThat(link.affinities()).containsExactly("red");
  }

  @Test
  void aDrawnLabelIsANameAndAGroupIsNoRouter() throws IOException {
    LoadedTopology loaded = load(YED);

    assertThat(loaded.topology().nodes())
        .map(Node::displayName)
        .containsExactly("New York", "Oslo");
    assertThat(loaded.notes()).anyMatch(note -> note.contains("1 link with no way back"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        {"elements": {"nodes": [{"data": {"id": "0"}}, {"data": {"id": "1"}}],
                      "edges": [{"data": {"source": 0, "target": 1, "srlg": [7]}}]}}""",
        """
        {"nodes": [{"id": [0, 0]}, {"id": [0, 1]}],
         "edges": [{"source": [0, 0], "target": [0, 1], "srlg": [7]}]}"""
      })
  void otherJsonOfNetworkXLoadsWithItsLinks(String text) throws IOException {
    Topology topology = load(text).topology();

    assertThat(topology.links()).hasSize(2).allMatch(link -> link.srlgs().contains(7L));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'nodes': [{'id': 0}, {'id': 1}], 'adjacency': [[{'id': 1}], [{'id': 0}]]}",
        "{'nodes': [{'id': 0}, {'id': 1}], 'cables': [{'source': 0, 'target': 1}]}",
        "{'nodes': [{'id': 0}, {'id': 1}], 'pairs': [[0, 1]]}",
        "{'nodes': [{'id': 0}, {'id': 1}], 'graph': {'edges': [{'source': 0, 'target': 1}]}}",
        "{'nodes': [{'id': 0, 'neighbors': [1]}, {'id': 1}]}",
        "graph [ node [ id 0 ] node [ id 1 ] link [ source 0 target 1 ] ]",
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ] edge [ source 1 target 0 ]",
        "graph [ node [ id 0 ] node [ id 1 edge [ source 0 target 1 ] ] edge [ source 0 target 1 ] ]",
        "graph [ node [ id 0 ] ] graph [ node [ id 1 ] ]",
        "<graphml><graph><node id='0'/><node id='1'/><Edge source='0' target='1'/></graph></graphml>"
      })
  void noFileLoadsWithoutItsLinks(String text) {
    assertThatThrownBy(() -> load(text.replace('\'', '"')))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching("(?s).*net:1: .*(link|edge|graph).*");
  }

  @Test
  void aGuessedEncodingIsNotedAndADeclaredOneIsUsed() throws IOException {
    String xml = "<graphml><graph><node id='Łódź'/></graph></graphml>";
    LoadedTopology guessed = load("graph [ node [ id 1 label \"Zürich\" ] ]", "ISO-8859-1");
    LoadedTopology declared =
        load("<?xml version='1.0' encoding='ISO-8859-2'?>" + xml, "ISO-8859-2");

    assertThat(guessed.notes()).anyMatch(note -> note.endsWith("Windows-1252, as in 'Zürich'"));
    assertThat(declared.topology().node("Łódź")).isPresent();
    assertThat(declared.notes()).noneMatch(note -> note.contains("UTF-8"));
  }

  private LoadedTopology load(String text) throws IOException {
    return load(text, "UTF-8");
  }

  private LoadedTopology load(String text, String charset) throws IOException {
    return TopologyFiles.load(
        Files.writeString(folder.resolve("net"), text, Charset.forName(charset)), true);
  }
}
