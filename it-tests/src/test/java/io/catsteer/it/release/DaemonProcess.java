package io.catsteer.it.release;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.catsteer.app.cli.Main;
import io.catsteer.testing.Ports;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** {@code catsteer run} as a process, from a copy of a frozen configuration. */
final class DaemonProcess implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final int apiPort = Ports.free();
  private final Path log;
  private final Process process;

  /** Starts it in a folder. The configuration reads {@code API_PORT} from the environment. */
  DaemonProcess(Path folder, Path configuration, Map<String, String> environment)
      throws IOException {
    Path copy = Files.copy(configuration, folder.resolve(configuration.getFileName()));
    log = Path.of(copy + ".log");
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "run",
            "-c",
            copy.toString());
    builder.environment().putAll(environment);
    builder.environment().put("API_PORT", Integer.toString(apiPort));
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  void awaitReady() {
    await()
        .atMost(Duration.ofMinutes(1))
        .failFast(() -> assertThat(process.isAlive()).as(Files.readString(log)).isTrue())
        .ignoreExceptionsInstanceOf(IOException.class)
        .until(() -> send("GET", "/v1/status", "").statusCode() == 200);
  }

  HttpResponse<String> send(String method, String path, String body)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + apiPort + path))
            .method(method, BodyPublishers.ofString(body))
            .timeout(Duration.ofSeconds(30))
            .build();
    return HTTP.send(request, BodyHandlers.ofString());
  }

  /** Stops it cleanly, so that it saves its reports. */
  @Override
  public void close() {
    process.destroy();
    try {
      process.onExit().orTimeout(30, SECONDS).join();
    } finally {
      process.destroyForcibly();
    }
  }
}
