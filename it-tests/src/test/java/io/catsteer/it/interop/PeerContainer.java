package io.catsteer.it.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.images.builder.Transferable;

/**
 * A container of the peers' image. It is on the host's network, to be bound to loopback only: a
 * published port would go through a proxy, which hides source addresses and breaks TCP-MD5.
 */
public final class PeerContainer extends GenericContainer<PeerContainer> {
  public PeerContainer(String... command) {
    super(PeerRelease.current().image());
    withNetworkMode("host");
    setCommandParts(command);
  }

  public PeerContainer withFile(String path, String content) {
    return withCopyToContainer(Transferable.of(content), path);
  }

  /** Returns the standard output of a command that must succeed. */
  public String run(String... command) {
    try {
      ExecResult result = execInContainer(command);
      assertThat(result.getExitCode()).as(result.getStderr()).isZero();
      return result.getStdout();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
