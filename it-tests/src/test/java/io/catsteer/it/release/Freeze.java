package io.catsteer.it.release;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Records what this build does as the release. {@code .ci/freeze-release} runs it. */
public final class Freeze {
  private Freeze() {}

  /** Takes an empty folder to work in, and the file of libfaketime. */
  public static void main(String[] args) throws Exception {
    Path work = Path.of(args[0]);
    Files.write(Frozen.file("commands.txt"), CommandWords.accepted());
    freezePlans();
    freezeStore(work, args[1]);
    ApiLab.run(
        Files.createDirectory(work.resolve("api")),
        (controller, headend) -> {
          await().until(() -> headend.send("GET", "/v1/routes", "").body().contains("color"));
          new Transcript("api/headend.json").record(headend);
          new Transcript("api/controller.json").record(controller);
        });
  }

  /** A file with no {@code bgp} block has no UPDATEs to freeze. */
  private static void freezePlans() throws IOException {
    for (Path file : Frozen.configurations()) {
      Invocation plan = Invocation.of("plan", "--hex", "-c", file.toString());
      if (!plan.out().isEmpty()) {
        Files.writeString(Frozen.updatesOf(file), plan.out());
      }
    }
  }

  /** The writer's clock is a century ahead: a report from the future is read as a new one. */
  private static void freezeStore(Path work, String libfaketime) throws Exception {
    Map<String, String> future =
        Map.of(
            "LD_PRELOAD", libfaketime,
            "FAKETIME", "+100y",
            "FAKETIME_DONT_FAKE_MONOTONIC", "1",
            "FAKETIME_FORCE_MONOTONIC_FIX", "0");
    Path writer = Files.createDirectory(work.resolve("writer"));
    try (var daemon = new DaemonProcess(writer, StoredState.CONFIGURATION, future)) {
      daemon.awaitReady();
      new Transcript("store/written.json").record(daemon);
    }
    StoredState.replaceFrom(writer);
    try (var daemon = StoredState.open(work.resolve("reader"))) {
      daemon.awaitReady();
      new Transcript("store/found.json").record(daemon);
    }
  }
}
