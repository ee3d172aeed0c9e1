package io.catsteer.app.cli.decode;

import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.TextFiles;
import io.catsteer.app.input.config.PcepCodePoints;
import io.catsteer.pcep.message.MessageCodec;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code catsteer decode}. */
@Command(
    name = "decode",
    description = "Print BGP or PCEP messages given as hex, or as a hex dump.")
public final class DecodeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(names = "--json", description = "Print a JSON array with one object for each message.")
  private boolean json;

  @Option(
      names = "--cs-id-code",
      paramLabel = "CODE",
      description = "The CS-ID sub-TLV's code (default: ${DEFAULT-VALUE}).")
  private int csIdCode = CatsCodePoints.DEFAULT.csId();

  @Option(
      names = "--csci-id-code",
      paramLabel = "CODE",
      description = "The CSCI-ID sub-TLV's code (default: ${DEFAULT-VALUE}).")
  private int csciIdCode = CatsCodePoints.DEFAULT.csciId();

  @Option(names = "--two-octet-as", description = "The session had no four-octet AS numbers.")
  private boolean twoOctetAs;

  @Option(
      names = "--pcep-code",
      paramLabel = "KEY=VALUE",
      description = "A key of pcep.code-points that differs from its default.")
  private Map<String, String> pcepCodes = new HashMap<>();

  @Parameters(
      paramLabel = "FILE | HEX",
      description = "A file, or the hex itself. With none, or -, standard input is read.")
  private List<String> input = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    List<Protocol> protocols = protocols();
    byte[] stream = read();
    MessagePrinter report =
        new MessagePrinter(spec.commandLine().getOut(), spec.commandLine().getErr(), json);
    return report.print(MessageSplitter.recognise(protocols, stream), stream)
        ? ExitCode.OK
        : ExitCode.USAGE;
  }

  private List<Protocol> protocols() {
    try {
      return List.of(
          new BgpProtocol(new CatsCodePoints(csIdCode, csciIdCode), !twoOctetAs),
          new PcepProtocol(new MessageCodec(PcepCodePoints.of(pcepCodes))));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }

  private byte[] read() throws IOException {
    String text = String.join(" ", input);
    if (input.isEmpty() || text.equals("-")) {
      String name = "standard input";
      return HexInput.parse(TextFiles.read(System.in, name), Path.of(name));
    }
    if (input.size() == 1 && isFile(text)) {
      return HexInput.parse(TextFiles.read(Path.of(text)), Path.of(text));
    }
    return HexInput.parse(text, Path.of("argument"));
  }

  /** A word that does not start like hex is a file too, so that a missing one is called missing. */
  private static boolean isFile(String argument) {
    try {
      return Files.exists(Path.of(argument))
          || (argument.lines().count() == 1
              && !argument.matches("(?i)\\W*+(0?x)?[\\p{XDigit}x\\s:,\\\\-]{8}.*|\\p{XDigit}++"));
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
