package io.catsteer.app.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.cli.base.BaseCommand;
import io.catsteer.app.input.Printable;
import io.catsteer.app.view.text.ImpactText;
import picocli.CommandLine.Mixin;

/** A command that calls the API. */
abstract class ClientCommand extends BaseCommand {
  @Mixin private final ApiOptions options = new ApiOptions();

  final ApiClient api() {
    return options.connect();
  }

  /** Prints the reply to a change, or to its dry run. */
  final void printResult(String subject, JsonNode reply, boolean asJson) {
    if (asJson) {
      out().println(reply);
    } else if (reply.has("counts")) {
      ImpactText.print(reply, out());
      printNotes(reply);
    } else {
      printResult(subject, reply);
    }
  }

  final void printResult(String subject, JsonNode reply) {
    out().println(Printable.of(subject + ": " + reply.path("result").asText()));
    if (reply.has("warning")) {
      err().println("warning: " + Printable.of(reply.path("warning").asText()));
    }
    printNotes(reply);
  }

  final void printNotes(JsonNode reply) {
    out().flush();
    Printable.printNotes(reply.path("notes").valueStream().map(JsonNode::asText).toList(), err());
  }
}
