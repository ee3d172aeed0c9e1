package io.catsteer.app.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.FailureException;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.JsonInput;
import java.io.IOException;
import java.net.ConnectException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A Unix socket that reloads the daemon for each client, and tells it the outcome. Unlike a signal
 * it has a reply, and unlike the API it works whatever the edited file says of ports and tokens.
 */
public final class ControlSocket implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ControlSocket.class);

  private static final byte RELOAD = 'R';

  private final Path file;
  private final ServerSocketChannel listener;

  private ControlSocket(Path file, ServerSocketChannel listener) {
    this.file = file;
    this.listener = listener;
  }

  public static ControlSocket listen(Path file, Admin admin) {
    try {
      removeIfStale(file);
      ServerSocketChannel listener =
          ServerSocketChannel.open(StandardProtocolFamily.UNIX)
              .bind(UnixDomainSocketAddress.of(file));
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
      ControlSocket socket = new ControlSocket(file, listener);
      Thread thread = new Thread(() -> socket.serve(admin), "control-socket");
      thread.setDaemon(true);
      thread.start();
      return socket;
    } catch (IOException e) {
      throw new FailureException("cannot listen on " + file + ": " + e.getMessage(), e);
    }
  }

  /** A killed daemon leaves its socket behind. Anything else there stays, and fails the bind. */
  private static void removeIfStale(Path file) throws IOException {
    if (Files.exists(file) && Files.readAttributes(file, BasicFileAttributes.class).isOther()) {
      try {
        SocketChannel.open(UnixDomainSocketAddress.of(file)).close();
      } catch (ConnectException nobodyListens) {
        Files.delete(file);
      }
    }
  }

  /** Asks the daemon at a socket to reload, and returns a reply like the API's. */
  public static JsonNode reload(Path file) {
    try (SocketChannel daemon = SocketChannel.open(UnixDomainSocketAddress.of(file))) {
      daemon.write(ByteBuffer.wrap(new byte[] {RELOAD}));
      JsonNode reply =
          JsonInput.parse(new String(Channels.newInputStream(daemon).readAllBytes(), UTF_8));
      if (!reply.has("result")) {
        throw new BadInputException(
            reply.path("error").asText("the daemon stopped").lines().toList());
      }
      return reply;
    } catch (IOException e) {
      throw new FailureException("no daemon answers at " + file + ": " + e.getMessage(), e);
    }
  }

  private void serve(Admin admin) {
    while (listener.isOpen()) {
      try (SocketChannel client = listener.accept()) {
        if (Channels.newInputStream(client).read() == RELOAD) {
          Channels.newOutputStream(client).write(outcome(admin).toString().getBytes(UTF_8));
        }
      } catch (IOException e) {
        LOG.debug("{}: {}", file, e.toString());
      }
    }
  }

  private static JsonNode outcome(Admin admin) {
    try {
      return Json.object()
          .put("result", "reloaded")
          .set("notes", Json.strings(admin.reload(false, "the control socket").join()));
    } catch (CompletionException e) {
      return Json.object().put("error", String.join("\n", Daemon.problems(e)));
    }
  }

  @Override
  public void close() {
    try {
      listener.close();
      Files.deleteIfExists(file);
    } catch (IOException e) {
      LOG.warn("closing {}: {}", file, e.getMessage());
    }
  }
}
