package io.catsteer.app.input.config;

import com.google.common.collect.ImmutableMap;
import io.catsteer.app.input.Suggestions;
import io.catsteer.app.input.Values;
import io.catsteer.path.MicroSids;
import io.catsteer.srpolicy.model.SidStructure;
import java.util.Map;

/** Reads the behavior and the structure of an SRv6 SID. */
final class StructureReader {
  private static final int SID_BITS = 128;

  /** RFC 8986 §10.2, and the short names of the NEXT-CSID flavors. The others go by number. */
  private static final ImmutableMap<String, Integer> BEHAVIORS =
      ImmutableMap.<String, Integer>builder()
          .put("End", 1)
          .put("End.X", 5)
          .put("End.T", 9)
          .put("End.B6.Encaps", 14)
          .put("End.BM", 15)
          .put("End.DX6", SidStructure.END_DX6)
          .put("End.DX4", SidStructure.END_DX4)
          .put("End.DT6", 18)
          .put("End.DT4", 19)
          .put("End.DT46", 20)
          .put("End.DX2", 21)
          .put("End.DX2V", 22)
          .put("End.DT2U", 23)
          .put("End.DT2M", 24)
          .put("End.B6.Encaps.Red", 27)
          .put("uN", MicroSids.END)
          .put("uA", MicroSids.END_X)
          .put("uDX6", 60)
          .put("uDX4", 61)
          .put("uDT6", 62)
          .put("uDT4", 63)
          .put("uDT46", 64)
          .put("Opaque", SidStructure.OPAQUE)
          .buildOrThrow();

  private StructureReader() {}

  static SidStructure read(Block block) {
    int behavior = block.orElse("behavior", StructureReader::behavior, SidStructure.OPAQUE);
    // The argument of a uN or uA is all the rest, since it holds the uSIDs that follow.
    boolean shifts = MicroSids.isNextCsid(behavior) && !isNumber(block.at("behavior").peek());
    int locatorBlock = length(block, "block", 32);
    int node = length(block, "node", 16);
    int function = length(block, "function", shifts && behavior == MicroSids.END ? 0 : 16);
    int rest = Math.max(0, SID_BITS - locatorBlock - node - function);
    SidStructure structure =
        new SidStructure(
            behavior, locatorBlock, node, function, length(block, "argument", shifts ? rest : 0));
    int total = structure.totalLength();
    if (total > SID_BITS) {
      block.reject("the four lengths add up to " + total + " bits, over 128");
    } else if (shifts && total < SID_BITS) {
      block.reject("the four lengths of a uN or uA must add up to 128 bits, not " + total);
    }
    return structure;
  }

  private static int length(Block block, String key, int usual) {
    return block.orElse(key, Values.integer(0, SID_BITS), usual);
  }

  private static boolean isNumber(String text) {
    return !text.strip().matches("\\p{L}.*");
  }

  private static int behavior(String text) {
    if (isNumber(text)) {
      return Values.integer(0, 0xFFFF).apply(text);
    }
    for (Map.Entry<String, Integer> known : BEHAVIORS.entrySet()) {
      if (known.getKey().equalsIgnoreCase(text.strip())) {
        return known.getValue();
      }
    }
    throw new IllegalArgumentException(
        "expected a behavior's name or number" + Suggestions.nearest(text, BEHAVIORS.keySet()));
  }
}
