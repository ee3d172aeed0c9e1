package io.catsteer.app.cli.decode;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.PrintWriter;

/** Prints an indented array as its elements come, in ASCII, since their text is a peer's. */
final class JsonArrayPrinter {
  private static final JsonMapper MAPPER =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private final JsonGenerator array;

  JsonArrayPrinter(PrintWriter out) throws IOException {
    array = MAPPER.createGenerator(out);
    array.setPrettyPrinter(
        new DefaultPrettyPrinter().withArrayIndenter(DefaultIndenter.SYSTEM_LINEFEED_INSTANCE));
    array.writeStartArray();
  }

  void add(JsonNode element) throws IOException {
    array.writeTree(element);
  }

  void finish() throws IOException {
    array.writeEndArray();
    array.writeRaw(System.lineSeparator());
    array.flush();
  }
}
