package io.catsteer.app.view.api;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.common.io.Files;
import com.google.common.io.Resources;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;

/**
 * The web page and the API's description. They are read at the start, so that they stay in step
 * with the daemon when its jar is replaced.
 */
final class StaticFiles {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";
  private static final List<String> PAGE_FILES =
      List.of(
          "api.js",
          "colors.js",
          "confirmation.js",
          "dom.js",
          "explanation.js",
          "format.js",
          "history.css",
          "history.js",
          "icon.svg",
          "labels.js",
          "live.js",
          "main.js",
          "map.js",
          "overlay.js",
          "overview.css",
          "overview.js",
          "page.css",
          "paged-table.js",
          "picker.js",
          "steering.css",
          "steering.js",
          "tables.js",
          "topology.js");
  private static final Map<String, String> TYPES =
      Map.of(
          "css", "text/css; charset=utf-8",
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "json", "application/json",
          "svg", "image/svg+xml");

  private final Reply page = read("web/index.html");
  private final Reply description = Reply.json(ApiDescription.read());
  private final Map<String, Reply> pageFiles = new HashMap<>();

  StaticFiles() {
    PAGE_FILES.forEach(name -> pageFiles.put(name, read("web/" + name)));
    pageFiles.put("d3.min.js", read(D3));
  }

  CompletionStage<Reply> page() {
    return completedFuture(page);
  }

  CompletionStage<Reply> description() {
    return completedFuture(description);
  }

  CompletionStage<Reply> pageFile(Request request) {
    Reply file = pageFiles.get(request.path("file"));
    if (file == null) {
      throw new RefusedException(404, "the page has no file '" + request.path("file") + "'");
    }
    return completedFuture(file);
  }

  static Reply read(String name) {
    String type = Objects.requireNonNull(TYPES.get(Files.getFileExtension(name)));
    URL url = Resources.getResource(StaticFiles.class, name);
    try {
      return new Reply(200, type, Buffer.buffer(Resources.toByteArray(url)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
