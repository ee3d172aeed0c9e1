package io.catsteer.app.input;

import java.io.PrintWriter;
import java.util.List;

/** Keeps text from users and peers from acting on a terminal or forging a line of a log. */
public final class Printable {
  private Printable() {}

  /** Returns the text with each control character written as an escape. */
  public static String of(String text) {
    StringBuilder printable = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        printable.append("\\x%02x".formatted((int) c));
      } else {
        printable.append(c);
      }
    }
    return printable.toString();
  }

  /** Prints remarks that are not errors, one a line. */
  public static void printNotes(List<String> notes, PrintWriter err) {
    notes.forEach(note -> err.println("note: " + of(note)));
  }
}
