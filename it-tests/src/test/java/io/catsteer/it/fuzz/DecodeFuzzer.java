package io.catsteer.it.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.catsteer.app.cli.decode.DecodeCommand;
import io.catsteer.app.input.BadInputException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HexFormat;
import picocli.CommandLine;

/**
 * Input: a message from its type octet on, or pasted text. Each goes through {@code decode}, and so
 * through every decoder behind it. Only a {@link BadInputException} may come out, and no control
 * character may be printed.
 */
public final class DecodeFuzzer {
  private static final StringWriter OUTPUT = new StringWriter();
  private static final DecodeCommand DECODE = new DecodeCommand();
  private static final CommandLine COMMAND =
      new CommandLine(DECODE)
          .setExpandAtFiles(false)
          .setOut(new PrintWriter(OUTPUT))
          .setErr(new PrintWriter(OUTPUT));

  private DecodeFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    if (input.length > 0 && input[0] >= 1 && input[0] <= 5) {
      String hex = HexFormat.of().formatHex(Frames.bgp(input, 0, input.length));
      decode("--", hex);
      decode("--json", "--two-octet-as", "--", hex);
    } else {
      // The second argument keeps the text from being taken for the name of a file.
      decode("--", new String(input, ISO_8859_1), "");
    }
  }

  static void decode(String... arguments) throws Exception {
    OUTPUT.getBuffer().setLength(0);
    COMMAND.parseArgs(arguments);
    try {
      DECODE.call();
      assertPrintable(OUTPUT.toString());
    } catch (BadInputException e) {
      assertPrintable(e.getMessage());
    }
  }

  private static void assertPrintable(String text) {
    assertTrue(text.chars().noneMatch(c -> c < ' ' && c != '\n'), text);
  }
}
