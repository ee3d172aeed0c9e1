package io.catsteer.it.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.catsteer.bgp.metadata.EdgeMetadata;
import io.catsteer.bgp.metadata.EdgeMetadataCodec;
import io.catsteer.bgp.metadata.MetadataFormatException;
import io.catsteer.srpolicy.model.Octets;

/** Input: the value of attribute 42. Only reserved bits may be lost on the way back. */
public final class EdgeMetadataFuzzer {
  private EdgeMetadataFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws MetadataFormatException {
    EdgeMetadata metadata;
    try {
      metadata = EdgeMetadataCodec.decode(Octets.of(input));
    } catch (MetadataFormatException e) {
      assertTrue(e.offset() <= input.length);
      return;
    }
    Octets encoded = EdgeMetadataCodec.encode(metadata);
    assertEquals(input.length, encoded.length());
    assertEquals(metadata, EdgeMetadataCodec.decode(encoded));
  }
}
