package io.catsteer.app.view.api;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.daemon.EntryKind;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.JsonInput;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletionStage;

/** The routes for looking after the daemon itself. */
final class AdminViews {
  private final Daemon daemon;

  AdminViews(Daemon daemon) {
    this.daemon = daemon;
  }

  /** Lists what was added through the API. Each entry is a body for the PUT of its name. */
  CompletionStage<Reply> export(Request request) {
    return request.offLoop(
        () -> {
          ObjectNode json = Json.object();
          addEntries(json.putArray("services"), EntryKind.SERVICE);
          addEntries(json.putArray("policies"), EntryKind.POLICY);
          ArrayNode drains = json.putArray("drains");
          for (String service :
              daemon.thread().read(loop -> List.copyOf(loop.serviceNames())).join()) {
            Set<String> drained =
                daemon
                    .thread()
                    .read(
                        loop ->
                            loop.serviceNames().contains(service)
                                ? loop.memory(service).drained()
                                : Set.<String>of())
                    .join();
            new TreeSet<>(drained)
                .forEach(
                    instance ->
                        drains.addObject().put("service", service).put("instance", instance));
          }
          return json;
        });
  }

  private void addEntries(ArrayNode to, EntryKind<?> kind) {
    daemon
        .admin()
        .added(kind)
        .join()
        .forEach(
            (name, entry) ->
                to.addObject().put("name", name).setAll((ObjectNode) JsonInput.parse(entry)));
  }

  CompletionStage<Reply> audit(Request request) {
    Page page =
        new Page(request)
            .add(
                daemon.admin().audit().recent().stream(),
                entry ->
                    Json.object()
                        .put("at", entry.at().toString())
                        .put("who", entry.who())
                        .put("what", entry.what()));
    return request.offLoop(page::toJson);
  }

  /** Stopping closes the API, so it begins once the reply has gone. */
  CompletionStage<Reply> stop(Request request) {
    request.afterReply(() -> daemon.stopForGood(request.caller().toString()));
    return completedFuture(Reply.json(Json.object().put("result", "stopping")));
  }
}
