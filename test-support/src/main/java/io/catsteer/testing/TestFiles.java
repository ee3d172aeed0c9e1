package io.catsteer.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** Finds the checkout's own files, and the public data that is kept beside it. */
public final class TestFiles {
  private TestFiles() {}

  /** Returns a file of the checkout, such as {@code examples/figure-1-srv6.conf}. */
  public static Path project(String name) {
    return Path.of(System.getProperty("catsteer.root", "..")).toAbsolutePath().resolve(name);
  }

  /** Returns a public file, such as {@code zoo/Kdl.gml}. The data is a {@link Prerequisite}. */
  public static Path publicData(String name) {
    Path file = project("../shared/data").normalize().resolve(name);
    Prerequisite.require(
        Files.exists(file), "The public data has no " + file + "; see docs/testing.md.");
    return file;
  }

  /** Returns the messages of a public wire sample, such as {@code cats-figure-1.hex}. */
  public static List<byte[]> wireSample(String name) {
    try {
      return Files.readAllLines(publicData("wire/" + name)).stream()
          .map(HexFormat.of()::parseHex)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
