package io.catsteer.bgp.metadata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.catsteer.bgp.metadata.MetadataItem.AvailableResource;
import io.catsteer.bgp.metadata.MetadataItem.RelativeDelay;
import io.catsteer.bgp.metadata.MetadataItem.ServiceCapability;
import io.catsteer.bgp.metadata.MetadataItem.SiteAvailability;
import io.catsteer.bgp.metadata.MetadataItem.SitePreference;
import io.catsteer.bgp.metadata.MetadataItem.Unknown;
import io.catsteer.srpolicy.model.Octets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgeMetadataCodecTest {
  @Test
  void followsTheFiguresOfTheDraft() throws Exception {
    Octets wire =
        hex(
            """
            0001 05 00 ffffff01
            0002 05 80 0102 0000
            0002 05 00 8001 0032
            0003 05 80 0000002a
            0003 05 40 000003e8
            0005 05 03 00001000
            0006 05 80 0000004b
            0007 05 00 0000fde8
            0001 01 00
            """);
    EdgeMetadata metadata =
        new EdgeMetadata(
            List.of(
                new SitePreference(0xffffff01L),
                new SiteAvailability(true, 0x102, 0),
                new SiteAvailability(false, 0x8001, 50),
                new RelativeDelay(42),
                new Unknown(3, hex("40 000003e8")),
                new ServiceCapability(3, 4096),
                new AvailableResource(0, true, 75),
                new Unknown(7, hex("00 0000fde8")),
                new Unknown(1, hex("00"))));

    assertThat(EdgeMetadataCodec.decode(wire)).isEqualTo(metadata);
    assertThat(EdgeMetadataCodec.encode(metadata)).isEqualTo(wire);
  }

  @Test
  void valuesOutOfRangeAreIgnored() throws Exception {
    EdgeMetadata metadata =
        EdgeMetadataCodec.decode(
            hex("0001050000000000 0002050000010065 0003058000000065 0006058000000065"));

    assertThat(metadata.sitePreference()).isEmpty();
    assertThat(metadata.siteAvailability()).isEmpty();
    assertThat(metadata.relativeDelay()).isEmpty();
    assertThat(metadata.availableResource(MetadataItem.NORMALIZED)).isEmpty();
  }

  @Test
  void theFirstOfEachMetricTypeCounts() throws Exception {
    EdgeMetadata metadata =
        EdgeMetadataCodec.decode(hex("0005050100000001 0005050000000002 0005050000000003"));

    assertThat(metadata.serviceCapability(0)).contains(new ServiceCapability(0, 2));
  }

  @ParameterizedTest
  @CsvSource({"'', 0", "0001, 0", "0001050000, 0", "0009 00 0001 05, 3"})
  void aSubTlvCutShortIsRefusedWithItsPlace(String wire, int offset) {
    assertThatExceptionOfType(MetadataFormatException.class)
        .isThrownBy(() -> EdgeMetadataCodec.decode(hex(wire)))
        .satisfies(e -> assertThat(e.offset()).isEqualTo(offset));
  }

  private static Octets hex(String text) {
    return Octets.ofHex(text.replaceAll("\\s", ""));
  }
}
