package io.catsteer.app.input.topology;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import com.google.common.base.CharMatcher;
import io.catsteer.app.input.topology.Element.Value;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads GraphML. A DTD is not processed, so no entity is expanded and nothing else is opened. */
final class GraphMlParser {
  private static final Set<String> NUMBER_TYPES = Set.of("int", "long", "float", "double");

  /** GraphML keeps these in the tag, and a data key of the same name is something else. */
  private static final List<String> IN_THE_TAG = List.of("id", "source", "target", "directed");

  private record Key(String name, String owner, boolean isNumber) {}

  private final Findings findings;
  private final GraphFile graph;
  private final Map<String, Key> keys = new LinkedHashMap<>();
  private final Map<Key, Value> defaults = new LinkedHashMap<>();
  private final Deque<Element> open = new ArrayDeque<>();
  private final Map<Element, Value> drawnLabels = new HashMap<>();
  private @Nullable Key lastKey;
  private int linesBefore;
  private int depth;

  GraphMlParser(Findings findings) {
    this.findings = findings;
    graph = new GraphFile(findings);
  }

  GraphFile parse(String text) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // XML allows nothing before its declaration, but pasted files often begin with a blank line.
    int start = text.indexOf('<');
    linesBefore = (int) text.substring(0, start).chars().filter(c -> c == '\n').count();
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text.substring(start)));
      while (xml.hasNext()) {
        int event = next(xml);
        if (event == START_ELEMENT) {
          start(xml);
        } else if (event == END_ELEMENT) {
          end(xml.getLocalName());
        }
      }
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 0 : linesBefore + e.getLocation().getLineNumber();
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^.*?Message: ", "");
      throw findings.fatal(line, "not well-formed XML: " + cause);
    }
    return graph;
  }

  private int next(XMLStreamReader xml) throws XMLStreamException {
    int event = xml.next();
    if (event == START_ELEMENT) {
      graph.checkDepth(++depth, line(xml));
    } else if (event == END_ELEMENT) {
      depth--;
    }
    return event;
  }

  private void start(XMLStreamReader xml) throws XMLStreamException {
    int line = line(xml);
    String tag = xml.getLocalName();
    if (depth == 1 && !tag.equals("graphml")) {
      throw findings.fatal(line, "this is XML but not GraphML: it begins with <" + tag + ">");
    }
    switch (tag) {
      case "key" -> declare(xml);
      case "default" -> {
        if (lastKey != null) {
          defaults.put(lastKey, new Value(text(xml), lastKey.isNumber(), line));
        }
      }
      case "graph" -> {
        // A graph inside a node is a group, as yEd draws them.
        if (open.isEmpty()) {
          graph.begin(line);
          graph.directed = attribute(xml, "edgedefault").equalsIgnoreCase("directed");
        } else {
          graph.nodes().remove(open.element());
        }
      }
      case "node", "edge" -> {
        Element element = tag.equals("node") ? graph.addNode(line) : graph.addEdge(line);
        IN_THE_TAG.forEach(name -> element.add(name, new Value(attribute(xml, name), false, line)));
        open.push(element);
      }
      case "data" -> data(xml, line);
      case "hyperedge" -> findings.mistake(line, "a hyperedge is not a link between two nodes");
      default -> {
        if (tag.matches("(?i)edge|link|arc") || !attribute(xml, "source").isEmpty()) {
          findings.mistake(line, "<" + tag + "> looks like a link, which GraphML calls <edge>");
        }
      }
    }
  }

  private void declare(XMLStreamReader xml) {
    String id = attribute(xml, "id");
    String name = attribute(xml, "attr.name");
    boolean isNumber = NUMBER_TYPES.contains(attribute(xml, "attr.type"));
    lastKey = new Key(name.isEmpty() ? id : name, attribute(xml, "for"), isNumber);
    keys.put(id, lastKey);
  }

  private void data(XMLStreamReader xml, int line) throws XMLStreamException {
    String id = attribute(xml, "key");
    Key key = keys.getOrDefault(id, new Key(id, "all", false));
    String text = text(xml);
    if (!open.isEmpty() && IN_THE_TAG.stream().noneMatch(key.name()::equalsIgnoreCase)) {
      open.element().add(key.name(), new Value(text, key.isNumber(), line));
    }
  }

  private void end(String tag) {
    if (tag.equals("node") || tag.equals("edge")) {
      Element element = open.pop();
      Value drawn = drawnLabels.remove(element);
      if (drawn != null && !element.has("label")) {
        element.add("label", drawn);
      }
      defaults.forEach(
          (key, value) -> {
            boolean applies = List.of(tag, "all", "").contains(key.owner());
            if (applies && !element.has(key.name())) {
              element.add(key.name(), value);
            }
          });
    }
  }

  /**
   * Reads to the element's end, passing over the markup that drawing tools put inside. Of that,
   * only the label that yEd draws on a node is kept.
   */
  private String text(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int inside = depth;
    while (depth >= inside) {
      if (next(xml) == START_ELEMENT && xml.getLocalName().matches("NodeLabel|Label(\\.Text)?")) {
        int line = line(xml);
        String label =
            CharMatcher.whitespace().trimAndCollapseFrom(attribute(xml, "Text") + text(xml), ' ');
        if (!label.isEmpty() && !open.isEmpty()) {
          drawnLabels.putIfAbsent(open.element(), new Value(label, false, line));
        }
      } else if (depth == inside && xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    return text.toString();
  }

  private int line(XMLStreamReader xml) {
    return linesBefore + xml.getLocation().getLineNumber();
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }
}
