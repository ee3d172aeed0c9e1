package io.catsteer.app.cli.base;

import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command, with its two streams. It fails by throwing. */
public abstract class BaseCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();

  protected final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  protected final PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
