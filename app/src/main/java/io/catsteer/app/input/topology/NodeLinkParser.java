package io.catsteer.app.input.topology;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.catsteer.app.input.topology.Element.Value;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/** Reads the node-link JSON of NetworkX, as a stream so that each value keeps its line. */
final class NodeLinkParser {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN.
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build();

  private final Findings findings;
  private final GraphFile graph;

  NodeLinkParser(Findings findings) {
    this.findings = findings;
    graph = new GraphFile(findings);
  }

  GraphFile parse(String text) {
    try (JsonParser json = JSON.createParser(text)) {
      json.nextToken();
      members(json);
      if (json.nextToken() != null) {
        throw findings.fatal(line(json), "there is more after the end of the JSON object");
      }
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
      String cause =
          e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ st).*", "");
      throw findings.fatal(line, "not valid JSON: " + cause);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return graph;
  }

  private void members(JsonParser json) throws IOException {
    graph.checkDepth(json.getParsingContext().getNestingDepth(), line(json));
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName().strip().toLowerCase(Locale.ROOT);
      boolean isObject = json.nextToken() == JsonToken.START_OBJECT;
      switch (key) {
        case "nodes" -> elements(json, key, graph::addNode);
        case "edges", "links" -> elements(json, key, graph::addEdge);
        case "adjacency" ->
            throw findings.fatal(
                line(json), "this is NetworkX's adjacency format: save it with node_link_data");
        default -> {
          // Cytoscape, whose format NetworkX writes too, keeps both lists here.
          if (key.equals("elements") && isObject) {
            members(json);
          } else {
            value(json, key, graph::other);
          }
        }
      }
    }
  }

  private void elements(JsonParser json, String key, IntFunction<Element> add) throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      while (json.nextToken() == JsonToken.START_OBJECT) {
        Element element = add.apply(line(json));
        while (json.nextToken() == JsonToken.FIELD_NAME) {
          String name = json.currentName();
          JsonToken start = json.nextToken();
          if (start == JsonToken.START_ARRAY && name.matches("id|source|target")) {
            element.add(name, tuple(json));
          } else {
            boolean wraps = start == JsonToken.START_OBJECT && name.matches("data|attributes");
            value(json, wraps ? "" : name, element::add);
          }
        }
      }
    }
    if (json.currentToken() != JsonToken.END_ARRAY) {
      throw findings.fatal(line(json), key + " must be a list of objects");
    }
  }

  /** NetworkX names the nodes of a grid by tuples. */
  private Value tuple(JsonParser json) throws IOException {
    int line = line(json);
    StringJoiner parts = new StringJoiner(",");
    value(json, "", (unused, part) -> parts.add(part.text()));
    return new Value(parts.toString(), false, line);
  }

  /** Hands each plain value to {@code sink}, under its own key joined to those around it. */
  private void value(JsonParser json, String key, BiConsumer<String, Value> sink)
      throws IOException {
    graph.checkDepth(json.getParsingContext().getNestingDepth(), line(json));
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String inner = key + json.currentName();
        json.nextToken();
        value(json, inner, sink);
      }
    } else if (token == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        value(json, key, sink);
      }
    } else if (token != JsonToken.VALUE_NULL && !json.isNaN()) {
      sink.accept(key, new Value(json.getText(), token.isNumeric(), line(json)));
    }
  }

  private static int line(JsonParser json) {
    return json.currentTokenLocation().getLineNr();
  }
}
