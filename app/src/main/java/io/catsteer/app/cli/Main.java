package io.catsteer.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.catsteer.app.cli.client.DrainCommand;
import io.catsteer.app.cli.client.EntryCommand;
import io.catsteer.app.cli.client.ExplainCommand;
import io.catsteer.app.cli.client.ExportCommand;
import io.catsteer.app.cli.client.ForwarderCommand;
import io.catsteer.app.cli.client.ReloadCommand;
import io.catsteer.app.cli.client.ReportCommand;
import io.catsteer.app.cli.client.ResetCommand;
import io.catsteer.app.cli.client.ShowCommand;
import io.catsteer.app.cli.client.StopCommand;
import io.catsteer.app.cli.client.WhatIfCommand;
import io.catsteer.app.cli.decode.DecodeCommand;
import io.catsteer.app.cli.demo.DemoCommand;
import io.catsteer.app.cli.pcc.PcepCommand;
import io.catsteer.app.cli.simulate.SimulateCommand;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.FailureException;
import io.catsteer.app.input.Printable;
import io.catsteer.forwarder.ForwarderException;
import io.catsteer.simulator.ExperimentException;
import io.catsteer.transport.TransportException;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. */
@Command(
    name = "catsteer",
    description = "Steers traffic to the best instance of a service, by network delay and load.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    usageHelpWidth = 100)
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    PrintWriter out = writer(FileDescriptor.out, false);
    PrintWriter err = writer(FileDescriptor.err, true);
    if (args.length > 0 && args[0].equals("run")) {
      HeapWatch.start(err);
    }
    try {
      System.exit(run(args, out, err));
    } catch (OutOfMemoryError e) {
      err.println(HeapWatch.advice());
      System.exit(ExitCode.SOFTWARE);
    }
  }

  /** Runs one command line, and returns its exit code. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine cli = new CommandLine(new Main());
    Map<String, Supplier<Object>> commands = commands();
    // Reading every command's annotations would be most of the time that a short one takes.
    boolean one = args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion");
    commands.forEach(
        (name, command) -> {
          if (!one || name.equals(args[0])) {
            cli.addSubcommand(name, command.get());
          }
        });
    int exit =
        cli.setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, unused) -> misused(e))
            .setExecutionExceptionHandler((e, command, unused) -> failed(e, err))
            .execute(args);
    out.flush();
    err.flush();
    return exit;
  }

  private static Map<String, Supplier<Object>> commands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("demo", () -> new DemoCommand());
    commands.put("run", () -> new RunCommand());
    commands.put("check", () -> new CheckCommand());
    commands.put("plan", () -> new PlanCommand());
    commands.put("decode", () -> new DecodeCommand());
    commands.put("show", () -> new ShowCommand());
    commands.put("explain", () -> new ExplainCommand());
    commands.put("report", () -> new ReportCommand());
    commands.put("drain", () -> new DrainCommand());
    commands.put("policy", () -> new EntryCommand.Policy());
    commands.put("service", () -> new EntryCommand.Service());
    commands.put("reload", () -> new ReloadCommand());
    commands.put("what-if", () -> new WhatIfCommand());
    commands.put("export", () -> new ExportCommand());
    commands.put("reset", () -> new ResetCommand());
    commands.put("stop", () -> new StopCommand());
    commands.put("forwarder", () -> new ForwarderCommand());
    commands.put("pcep", () -> new PcepCommand());
    commands.put("simulate", () -> new SimulateCommand());
    commands.put("completion", () -> new AutoComplete.GenerateCompletion());
    return commands;
  }

  private static int misused(ParameterException e) {
    CommandLine command = e.getCommandLine();
    if (command.getParent() == null && !(e instanceof UnmatchedArgumentException)) {
      command.usage(command.getErr());
      return ExitCode.USAGE;
    }
    command.getErr().println("catsteer: " + Printable.of(String.valueOf(e.getMessage())));
    UnmatchedArgumentException.printSuggestions(e, command.getErr());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  private static int failed(Exception e, PrintWriter err) throws Exception {
    if (e instanceof BadInputException bad) {
      bad.problems().forEach(problem -> err.println(Printable.of(problem)));
      return ExitCode.USAGE;
    }
    if (e instanceof ExperimentException) {
      err.println(Printable.of(String.valueOf(e.getMessage())));
      return ExitCode.USAGE;
    }
    if (e instanceof FailureException
        || e instanceof ForwarderException
        || e instanceof TransportException) {
      err.println("catsteer: " + Printable.of(String.valueOf(e.getMessage())));
      return ExitCode.SOFTWARE;
    }
    throw e;
  }

  private static PrintWriter writer(FileDescriptor stream, boolean flushEachLine) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)),
        flushEachLine);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"catsteer " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
