package io.catsteer.app.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;

/** Parses JSON strictly: no repeated key, nothing after the value, and no deep nesting. */
public final class JsonInput {
  private static final int DEEPEST = 32;
  private static final JsonInput ANY_SIZE = new JsonInput(Long.MAX_VALUE);

  private final long mostTokens;
  private final ObjectMapper mapper;

  /** A token is a name, a value or a bracket. */
  public JsonInput(long mostTokens) {
    this.mostTokens = mostTokens;
    mapper =
        new ObjectMapper(
                JsonFactory.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    // Otherwise the factory would keep the names that clients make up.
                    .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                    .streamReadConstraints(
                        StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .maxTokenCount(mostTokens)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  }

  /** Like {@link #read}, for text whose size is no concern. */
  public static JsonNode parse(String text) {
    return ANY_SIZE.read(text);
  }

  /** Returns the value, which is a missing node for empty text. */
  public JsonNode read(String text) {
    try {
      return mapper.readTree(text);
    } catch (StreamConstraintsException e) {
      throw new BadInputException(
          String.valueOf(e.getMessage()).startsWith("Token count")
              ? "the JSON has more than " + mostTokens + " names, values and brackets"
              : "the JSON is nested more than "
                  + DEEPEST
                  + " deep, or has an overlong name or number");
    } catch (JsonProcessingException e) {
      String place =
          e.getLocation() == null
              ? ""
              : " at line "
                  + e.getLocation().getLineNr()
                  + ", column "
                  + e.getLocation().getColumnNr();
      // What follows these marks speaks of the parser's own classes and settings.
      String cause =
          e.getOriginalMessage()
              .replaceFirst("(?s)( \\((start marker|for |bound)|: enable `).*", "");
      throw new BadInputException("not valid JSON" + place + ": " + cause);
    }
  }
}
