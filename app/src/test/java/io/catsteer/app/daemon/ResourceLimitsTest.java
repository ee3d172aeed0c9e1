package io.catsteer.app.daemon;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Cli;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.app.cli.Main;
import io.catsteer.app.input.JsonInput;
import io.catsteer.testing.Ports;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A daemon with little memory and few descriptors, as a process of its own. */
@EnabledOnOs(OS.LINUX)
class ResourceLimitsTest {
  private final int port = Ports.free();
  private final List<Socket> sockets = new ArrayList<>();
  @TempDir Path folder;
  private Process daemon;

  private void launch(String heap, String text) throws IOException {
    Path file =
        Sample.write(
            folder.resolve("c"),
            text + "\napi { listen = \"127.0.0.1:" + port + "\", token = t }\n");
    daemon =
        new ProcessBuilder(
                "sh",
                "-c",
                "ulimit -n 512 && exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                "-c",
                file.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
  }

  @AfterEach
  void stop() throws IOException {
    daemon.destroyForcibly().onExit().join();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private Cli cli(Object... args) {
    return Cli.run(
        Stream.concat(Stream.of(args), Stream.of("--api", "127.0.0.1:" + port, "--token", "t"))
            .toArray());
  }

  private Socket send(String text) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(60_000);
    sockets.add(socket);
    socket.getOutputStream().write(text.getBytes(US_ASCII));
    return socket;
  }

  private static String head(String route, String token, int length) {
    return route
        + " HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer "
        + token
        + "\r\nContent-Length: "
        + length
        + "\r\n\r\n";
  }

  private static String status(Socket socket) throws IOException {
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII)).readLine();
  }

  @Test
  void floodsOfBodiesAndConnectionsLeaveBgpAndTheApiWorking() throws IOException {
    int bgpPort = Ports.free();
    launch(
        "128m",
        Sample.NETWORK
            + Sample.SERVICE
            + "log.format = json\n"
            + """
        bgp { as = 65000, router-id = "198.51.100.100"
              peers = [{ address = "127.0.0.1", port = %d, as = 65000, connect-retry = 1s }] }
        """
                .formatted(bgpPort));
    Running.eventually(() -> assertThat(cli("show", "peers").exit()).isZero());

    String unfinished = " ".repeat(3_900_000);
    for (int i = 0; i < 40; i++) {
      send(head("GET /healthz", "", 4_000_000) + unfinished);
      send(head("POST /v1/metrics", "t", 4_000_000) + unfinished);
    }
    assertThat(status(sockets.get(sockets.size() - 1))).contains("503");
    for (Socket socket : sockets) {
      socket.close();
    }

    String dense = "[" + "{},".repeat(1_300_000) + "{}]";
    for (String route : List.of("POST /v1/metrics", "PUT /v1/policies/p")) {
      Running.eventually(
          () -> assertThat(status(send(head(route, "t", dense.length()) + dense))).contains("400"));
    }
    for (int i = 0; i < 100; i++) {
      send("GET /web/d3.min.js HTTP/1.1\r\nHost: x\r\n\r\n".repeat(100));
    }
    for (int i = 0; i < 600; i++) {
      send("");
    }

    String listening =
        Running.listening("198.51.100.1", "").replace("127.0.0.1:0", "127.0.0.1:" + bgpPort);
    try (Running headend = new Running(folder.resolve("h"), listening)) {
      Running.eventually(() -> assertThat(headend.weights()).isNotEmpty());
      Running.eventually(() -> assertThat(cli("drain", "web", "near").exit()).isZero());
    }
    Running.eventually(
        () ->
            assertThat(Files.readAllLines(folder.resolve("log")).stream().map(JsonInput::parse))
                .noneMatch(line -> line.path("level").asText().equals("ERROR"))
                .anyMatch(line -> line.path("who").asText().equals("token[0] at 127.0.0.1"))
                .anyMatch(line -> line.path("cause").asText().equals("near is draining")));
  }

  @Test
  void aHeapThatRunsOutGetsOneLineThatNamesTheSetting() throws IOException {
    launch("32m", Sample.NETWORK);
    Running.eventually(() -> assertThat(cli("show", "peers").exit()).isZero());

    String dense = "[" + "{\"a\":\"b\"},".repeat(170_000) + "{}]";
    send(head("POST /v1/metrics", "t", dense.length()) + dense);

    assertThat(daemon.onExit())
        .succeedsWithin(Duration.ofMinutes(1))
        .returns(1, Process::exitValue);
    assertThat(Files.readAllLines(folder.resolve("log")))
        .last()
        .asString()
        .startsWith("catsteer: out of memory")
        .contains("-Xmx", "CATSTEER_OPTS");
    assertThat(folder.resolve("log")).content().doesNotContain("\tat ");
  }
}
