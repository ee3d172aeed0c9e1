package io.catsteer.app.cli.client;

import picocli.CommandLine.Option;

/** The options of a command that changes something. */
final class DryRunOptions {
  @Option(names = "--dry-run", description = "Show what would change, and change nothing.")
  boolean dryRun;

  @Option(names = "--json", description = "Print the reply as JSON.")
  boolean json;

  String on(String path) {
    return dryRun ? path + "?dry-run=true" : path;
  }
}
