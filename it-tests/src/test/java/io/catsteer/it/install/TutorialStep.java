package io.catsteer.it.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** A command of docs/tutorial.md, and the output that is printed under it. */
public record TutorialStep(String command, String output) {
  /** Returns those that follow a prompt, in their order. */
  public static List<TutorialStep> after(String prompt) throws IOException {
    String start = Pattern.quote(prompt + " ");
    List<TutorialStep> steps =
        Pattern.compile("(?m)^" + start + "(.*)\n((?:(?!" + start + "|```).*\n)*)")
            .matcher(Files.readString(TestFiles.project("docs/tutorial.md")))
            .results()
            .map(step -> new TutorialStep(step.group(1), step.group(2)))
            .toList();
    assertThat(steps).isNotEmpty();
    return steps;
  }

  /** Tells whether it only looks, so that a reader who was too quick may run it again. */
  public boolean isRepeatable() {
    return command.matches(".*\\b(show|explain|watch)\\b.*");
  }
}
