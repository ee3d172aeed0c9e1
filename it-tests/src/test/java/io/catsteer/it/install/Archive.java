package io.catsteer.it.install;

import io.catsteer.testing.Prerequisite;
import io.catsteer.testing.TestFiles;
import java.nio.file.Files;
import java.nio.file.Path;

/** The archive of this build. */
final class Archive {
  static final String VERSION = System.getProperty("catsteer.version");

  private Archive() {}

  static Path file() {
    Path file = TestFiles.project("dist/target/catsteer-" + VERSION + ".tar.gz");
    Prerequisite.require(Files.exists(file), "there is no archive; run: mvn verify");
    return file;
  }

  /** Unpacks it in a new folder, and returns the one that has bin and lib. */
  static Path unpack(Path folder) throws Exception {
    Program.succeed(folder.getParent(), "tar", "xzf", file(), "-C", Files.createDirectory(folder));
    return folder.resolve("catsteer-" + VERSION);
  }
}
