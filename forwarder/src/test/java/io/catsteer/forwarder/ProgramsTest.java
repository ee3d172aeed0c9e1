package io.catsteer.forwarder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramsTest {
  @TempDir private Path folder;

  @Test
  void aMissingProgramIsNamedWithItsPackage() {
    assertThatThrownBy(() -> Programs.find("nft", "nftables", folder.toString()))
        .hasMessage("the forwarder needs the program nft: install the package nftables");
  }

  @Test
  void eachFailedLineOfABatchGetsItsOwnError() throws IOException {
    Programs programs =
        failingWith(
            "Error: No such device.\nCommand failed -:1\nRTNETLINK answers: File exists\nCommand failed -:3");
    assertThat(programs.ipBatch(IpVersion.V4, List.of("a", "b", "c")).errors())
        .isEqualTo(Map.of(0, "No such device", 2, "File exists"));
  }

  @Test
  void aBatchThatBreaksOffIsAFailure() throws IOException {
    Programs programs = failingWith("Error: x.\nCommand failed -:1\nError: cannot parse nexthop");
    assertThatThrownBy(() -> programs.ipBatch(IpVersion.V4, List.of("a", "b", "c")))
        .hasMessage("ip failed: cannot parse nexthop");
  }

  @Test
  void aKernelWithoutAFeatureGetsOneLineOfAdvice() throws IOException {
    Programs programs =
        failingWith(
            "/dev/stdin:1:1-9: Error: Could not process rule: Operation not supported\nadd table\n^^^^^^^^^");
    assertThatThrownBy(() -> programs.nft(""))
        .message()
        .hasLineCount(1)
        .contains("Operation not supported", "Linux 5.16 or later");
  }

  private Programs failingWith(String error) throws IOException {
    for (String name : List.of("ip", "nft")) {
      Path program =
          Files.writeString(folder.resolve(name), "#!/bin/sh\necho '" + error + "' >&2\nexit 1\n");
      Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
    }
    return new Programs(folder.toString());
  }
}
