package io.catsteer.it.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import io.catsteer.app.view.json.CandidatePathJson;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import io.catsteer.srpolicy.wire.SrPolicyFormatException;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import java.util.List;

/**
 * Input: the sub-TLVs of an SR Policy. The check and the decoder must agree, and what decodes must
 * encode to a form that no further round changes.
 */
public final class SrPolicyFuzzer {
  private static final List<TunnelAttributeCodec> CODECS =
      List.of(TunnelAttributeCodec.DEFAULT, new TunnelAttributeCodec(new CatsCodePoints(253, 0)));

  private SrPolicyFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws SrPolicyFormatException {
    byte[] value = Bytes.concat(Ints.toByteArray(15 << 16 | input.length), input);
    for (TunnelAttributeCodec codec : CODECS) {
      try {
        codec.check(value, 0, value.length);
      } catch (SrPolicyFormatException e) {
        assertTrue(e.offset() < value.length);
        assertThrows(SrPolicyFormatException.class, () -> codec.decode(value));
        continue;
      }
      CandidatePath path = codec.decode(value);
      assertTrue(CandidatePathJson.of(path).has("segment-lists"));
      byte[] canonical = codec.encode(codec.decode(codec.encode(path)));
      assertArrayEquals(canonical, codec.encode(codec.decode(canonical)));
    }
  }
}
