package io.catsteer.it.release;

import io.catsteer.app.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;

/** What one command line printed, run in this process. */
record Invocation(int exit, String out, String err) {
  static Invocation of(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit = Main.run(args, new PrintWriter(out), new PrintWriter(err));
    return new Invocation(exit, out.toString(), err.toString());
  }
}
