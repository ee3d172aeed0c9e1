package io.catsteer.it.bench;

import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.wire.SrPolicyFormatException;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Attribute 23 of the route that the reflection benchmark uses. */
@State(Scope.Thread)
public class CodecBenchmark {
  private final TunnelAttributeCodec codec = TunnelAttributeCodec.DEFAULT;
  private final CandidatePath path = Reflection.route(1, 1).path();
  private final byte[] value = codec.encode(path);

  @Benchmark
  public byte[] encode() {
    return codec.encode(path);
  }

  @Benchmark
  public CandidatePath decode() throws SrPolicyFormatException {
    return codec.decode(value);
  }

  @Benchmark
  public void checkFraming() throws SrPolicyFormatException {
    codec.check(value, 0, value.length);
  }
}
