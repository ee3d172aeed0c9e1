package io.catsteer.app.cli.pcc;

import picocli.CommandLine.Command;

/** {@code catsteer pcep}. */
@Command(description = "Talk to a PCE as a PCC.", subcommands = RequestCommand.class)
public final class PcepCommand {}
