package io.catsteer.it.lab;

import static io.catsteer.it.lab.Namespace.unchecked;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.io.Resources;
import io.catsteer.app.cli.Main;
import io.catsteer.testing.TestFiles;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** {@code catsteer run} in a namespace, from one of the lab's configuration files. */
final class CatsteerProcess {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Namespace namespace;
  private final Path file;
  private final Path log;
  private final String api;
  private Process process;
  private boolean killed;

  /** Each needs a port of its own, since HTTP clients keep connections whatever the namespace. */
  CatsteerProcess(String name, Namespace namespace, int apiPort, Path folder) {
    this.namespace = namespace;
    file = folder.resolve(name + ".conf");
    log = folder.resolve(name + ".log");
    api = "http://127.0.0.1:" + apiPort;
    unchecked(
        () ->
            Files.write(
                file, Resources.toByteArray(Resources.getResource("lab/" + name + ".conf"))));
  }

  void start() {
    if (process == null || !process.isAlive()) {
      killed = false;
      process =
          namespace.start(
              log,
              "env",
              // Native libraries are unpacked into that folder, and a killed JVM leaves them
              // behind.
              "CATSTEER_OPTS=-Djava.io.tmpdir=/run -XX:-UsePerfData -XX:-PrintWarnings"
                  + " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote",
              TestFiles.project("bin/catsteer").toString(),
              "run",
              "-c",
              file.toString());
    }
  }

  /** Ends it with SIGKILL, so that it tells no peer and saves nothing. */
  void kill() {
    killed = true;
    process.destroyForcibly().onExit().join();
  }

  /** Fails with its log if it has ended by itself. */
  void requireNoCrash() {
    if (!killed && !process.isAlive()) {
      throw new IllegalStateException(unchecked(() -> log + " ends:\n" + Files.readString(log)));
    }
  }

  /** Runs one of catsteer's client commands against it, and returns the exit code. */
  int command(List<String> words, PrintWriter out) {
    String[] line = Stream.concat(words.stream(), Stream.of("--api", api)).toArray(String[]::new);
    return namespace.call(() -> Main.run(line, out, out));
  }

  /** Returns the items of a list in its API. */
  JsonNode get(String path) {
    return namespace.call(
        () -> {
          var http =
              (HttpURLConnection) URI.create(api + path).toURL().openConnection(Proxy.NO_PROXY);
          http.setReadTimeout((int) Patience.LIMIT.toMillis());
          // A kept connection would not outlive a daemon that is killed.
          http.setRequestProperty("Connection", "close");
          try (InputStream reply = http.getInputStream()) {
            return JSON.readTree(reply).get("items");
          } finally {
            http.disconnect();
          }
        });
  }
}
