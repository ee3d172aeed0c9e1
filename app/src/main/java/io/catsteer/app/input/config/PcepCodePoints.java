package io.catsteer.app.input.config;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigValueFactory;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Values;
import io.catsteer.pcep.message.CodePoints;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads {@code pcep.code-points}, whose keys the command line takes too. */
public final class PcepCodePoints {
  private PcepCodePoints() {}

  /**
   * Reads keys and values from the command line.
   *
   * @throws BadInputException with every mistake
   */
  public static CodePoints of(Map<String, String> settings) {
    Problems problems = new Problems(false);
    CodePoints codes =
        new Setting("--pcep-code", ConfigValueFactory.fromMap(settings), problems)
            .asBlock(PcepCodePoints::read);
    problems.throwIfAny();
    return requireNonNull(codes);
  }

  static @Nullable CodePoints read(Block block) {
    CodePoints usual = CodePoints.DEFAULT;
    Function<String, Integer> tlv = Values.integer(1, 0xFFFF);
    Function<String, Integer> octet = Values.integer(0, 0xFF);
    return block.build(
        () ->
            new CodePoints(
                block.orElse("cs-id", tlv, usual.csId()),
                block.orElse("csci-id", octet, usual.csciId()),
                block.orElse("cats-flag", octet, usual.catsFlag()),
                block.orElse("egress-flag", Values.integer(0, 7), usual.egressFlag()),
                block.orElse("latency-capability", tlv, usual.latencyCapability()),
                block.orElse("bli-type", tlv, usual.bliType()),
                block.orElse("bli-list", tlv, usual.bliList()),
                block.orElse("shared-bli", tlv, usual.sharedBli()),
                block.orElse("reason", tlv, usual.reason()),
                block.orElse("traffic-model-class", octet, usual.trafficModelClass()),
                block.orElse("bli-class", octet, usual.bliClass()),
                block.orElse("bli-first-hop-last", Values::bool, usual.bliFirstHopLast())));
  }
}
