package io.catsteer.it.release;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The frozen state folder. */
final class StoredState {
  static final Path CONFIGURATION = Frozen.file("store/controller.conf");
  private static final Path FOLDER = Frozen.file("store/folder");

  private StoredState() {}

  /** Starts a daemon on a copy of it. */
  static DaemonProcess open(Path work) throws IOException {
    copy(FOLDER, work.resolve("state"));
    return new DaemonProcess(work, CONFIGURATION, Map.of());
  }

  /** Replaces it with the folder that a daemon has left. */
  static void replaceFrom(Path work) throws IOException {
    copy(work.resolve("state"), FOLDER);
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> files = Files.list(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(file.getFileName()), REPLACE_EXISTING);
      }
    }
  }
}
