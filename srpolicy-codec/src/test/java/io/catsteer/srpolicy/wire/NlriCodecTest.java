package io.catsteer.srpolicy.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.srpolicy.wire.SrPolicyFormatException.Scope;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NlriCodecTest {
  @ParameterizedTest
  @CsvSource({
    "60 ffffffff 00000064 c6336402, 4294967295, 100, 198.51.100.2",
    "60 00000000 00000000 00000000, 0, 0, 0.0.0.0",
    "c0 00000001 80000000 00000000000000000000ffffcb007101, 1, 2147483648, ::ffff:203.0.113.1"
  })
  void layout(String hex, long distinguisher, long color, String endpoint) throws Exception {
    SrPolicyNlri nlri = new SrPolicyNlri(distinguisher, color, IpAddress.parse(endpoint));
    ByteBuf buffer = Unpooled.buffer();
    NlriCodec.write(nlri, buffer);
    assertThat(ByteBufUtil.getBytes(buffer)).isEqualTo(Hex.bytes(hex));
    assertThat(NlriCodec.read(buffer, endpoint.contains(":"))).isEqualTo(nlri);
    assertThat(buffer.isReadable()).isFalse();
  }

  @Test
  void aWrongLengthIsSkipped() throws Exception {
    ByteBuf in = Unpooled.wrappedBuffer(Hex.bytes("09 aaaa 60 00000001 00000002 c6336402"));
    assertThatExceptionOfType(SrPolicyFormatException.class)
        .isThrownBy(() -> NlriCodec.read(in, false))
        .returns(Scope.TREAT_AS_WITHDRAW, SrPolicyFormatException::scope);
    assertThat(NlriCodec.read(in, false).color()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "60 00000001 00000002 c63364"})
  void anOverrunDisablesTheFamily(String hex) {
    assertThatExceptionOfType(SrPolicyFormatException.class)
        .isThrownBy(() -> NlriCodec.read(Unpooled.wrappedBuffer(Hex.bytes(hex)), false))
        .returns(Scope.DISABLE_FAMILY, SrPolicyFormatException::scope);
  }
}
