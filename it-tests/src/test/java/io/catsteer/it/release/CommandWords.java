package io.catsteer.it.release;

import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists what the command line accepts, from the completion script that its parser generates. */
final class CommandWords {
  private static final Pattern COMMAND = Pattern.compile("function _picocli_(\\w+)\\(\\) \\{");
  private static final Pattern WORDS =
      Pattern.compile("  local (flag_opts|arg_opts|\\w+_args)=([^#]*)(?:# (-\\S+) values)?.*");
  private static final Pattern WORD = Pattern.compile("[\\w-]+");

  private CommandWords() {}

  /** Returns each command, and each with one of its flags or keywords. */
  static SortedSet<String> accepted() {
    SortedSet<String> accepted = new TreeSet<>();
    String command = "";
    for (String line : Invocation.of("completion").out().lines().toList()) {
      Matcher start = COMMAND.matcher(line);
      Matcher words = WORDS.matcher(line);
      if (start.matches()) {
        command = start.group(1).replace('_', ' ');
        accepted.add(command);
      } else if (words.matches()) {
        String before = command + " " + (words.group(3) == null ? "" : words.group(3) + " ");
        String after = words.group(1).equals("arg_opts") ? " VALUE" : "";
        WORD.matcher(words.group(2))
            .results()
            .forEach(word -> accepted.add(before + word.group() + after));
      }
    }
    return accepted;
  }
}
