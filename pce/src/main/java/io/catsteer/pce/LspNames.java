package io.catsteer.pce;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.net.PercentEscaper;
import io.catsteer.control.intent.Service;

/**
 * The names of the LSPs that we program. An LSP is ours if its name says so: that outlives a
 * restart, and FRR sets the C flag on its own LSPs too.
 */
final class LspNames {
  /** FRR keeps no more of a name, with room for the PLSP-ID that it appends for a segment list. */
  private static final int LONGEST = 55;

  private static final PercentEscaper ASCII = new PercentEscaper("-_.", false);

  private LspNames() {}

  static String prefix(int controllerId) {
    return "catsteer" + controllerId + "-";
  }

  static String of(Service service, int controllerId) {
    String name =
        prefix(controllerId) + ASCII.escape(service.name()) + "-" + service.policy().color();
    if (name.length() <= LONGEST) {
      return name;
    }
    String hash = Hashing.sha256().hashString(name, UTF_8).toString().substring(0, 12);
    return name.substring(0, LONGEST - hash.length()) + hash;
  }

  /** A name that was cut short does not tell its color. */
  static boolean mayHaveColor(String name, long color) {
    return name.length() == LONGEST || name.endsWith("-" + color);
  }
}
