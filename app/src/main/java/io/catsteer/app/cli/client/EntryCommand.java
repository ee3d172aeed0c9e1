package io.catsteer.app.cli.client;

import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.TextFiles;
import io.catsteer.app.input.config.HoconFile;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code catsteer policy} and {@code catsteer service}, which differ only in what they name. */
public abstract class EntryCommand extends ClientCommand {
  /** {@code catsteer policy}. */
  @Command(description = "Add, replace or delete an explicit policy in the running daemon.")
  public static final class Policy extends EntryCommand {
    public Policy() {
      super("policies");
    }
  }

  /** {@code catsteer service}. */
  @Command(description = "Add, replace or delete a service in the running daemon.")
  public static final class Service extends EntryCommand {
    public Service() {
      super("services");
    }
  }

  private enum Action {
    PUT,
    DELETE
  }

  private final String collection;

  @Parameters(index = "0", paramLabel = "put|delete", description = "What to do.")
  private Action action = Action.PUT;

  @Parameters(index = "1", paramLabel = "NAME", description = "The entry's name.")
  private String name = "";

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "FILE",
      description = "For put: the entry in HOCON or JSON. With none, or -, standard input is read.")
  private @Nullable Path file;

  @Mixin private final DryRunOptions options = new DryRunOptions();

  private EntryCommand(String collection) {
    this.collection = collection;
  }

  @Override
  public final void run() {
    if (action == Action.DELETE && file != null) {
      throw new BadInputException("delete takes a name and no file");
    }
    String body = action == Action.PUT ? entry() : "";
    printResult(
        name,
        api().send(action.name(), options.on(ApiClient.path(collection, name)), body),
        options.json);
  }

  private String entry() {
    if (file != null && !file.toString().equals("-")) {
      return HoconFile.toJson(file, TextFiles.read(file));
    }
    String source = "standard input";
    try {
      return HoconFile.toJson(Path.of(source), TextFiles.read(System.in, source));
    } catch (IOException e) {
      throw new BadInputException(source + ": " + e.getMessage());
    }
  }
}
