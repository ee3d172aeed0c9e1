package io.catsteer.srpolicy.wire;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.catsteer.srpolicy.wire.SrPolicyFormatException.Scope;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MalformedTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          000f00                            | 0 | too short
          0008 0000                         | 0 | tunnel type 8
          000f 0003 0f02                    | 2 | claims 3 octets, but 2 remain
          000f 0000 000f 0000               | 4 | must be the only one
          000f 0001 0c                      | 4 | ends inside its header
          000f 0002 80 00                   | 4 | ends inside its header
          000f 0003 7f 02 00                | 5 | sub-TLV 127 claims 2 octets, but 1 remain
          000f 0003 0c 01 00                | 5 | Preference has length 1, but must have 6
          000f 0003 0d 01 00                | 5 | must have 2 or 6 or 18
          000f 0004 0e 02 0000              | 5 | ENLP has length 2
          000f 0005 0f 03 000000            | 5 | Priority has length 3
          000f 0008 14 06 000000000000      | 5 | must have 18 or 26
          000f 0003 80 0000                 | 5 | Segment List has length 0, but must have at least 1
          000f 0003 82 0000                 | 5 | Policy Name has length 0
          000f 0006 80 0003 00 09 00        | 9 | Weight has length 0
          000f 0008 80 0005 00 01 02 0000   | 9 | segment type A has length 2, but must have 6
          000f 0008 80 0005 00 0e 02 0000   | 9 | must have 18 or 34 or 42
          000f 0008 80 0003 00 63 02 7f 00  | 9 | sub-TLV 99 claims 2 octets, but 0 remain
          000f 0007 7e 05 0000 000000       | 5 | neither 4-octet nor 16-octet
          000f 000a 7e 08 0000 00000001 0100 | 5 | neither 4-octet nor 16-octet
          """)
  void badFramingWithdrawsAndNamesTheOctet(String hex, int offset, String message) {
    byte[] in = Hex.bytes("ffffff" + hex + "ff");
    List<ThrowingCallable> readers =
        List.of(
            () -> TunnelAttributeCodec.DEFAULT.check(in, 3, in.length - 1),
            () -> TunnelAttributeCodec.DEFAULT.decode(in, 3, in.length - 1));
    for (ThrowingCallable reader : readers) {
      assertThatExceptionOfType(SrPolicyFormatException.class)
          .isThrownBy(reader)
          .withMessageContaining(message)
          .returns(Scope.TREAT_AS_WITHDRAW, SrPolicyFormatException::scope)
          .returns(3 + offset, SrPolicyFormatException::offset);
    }
  }
}
