package io.catsteer.it.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A network namespace, known to {@code ip netns} by its name. A thread can step into it, so one JVM
 * is every client and server of a network, which matters where processes are slow to start.
 */
public final class Namespace implements AutoCloseable {
  private static final int CLONE_NEWNET = 0x40000000;
  private static final int READ_AND_CLOSE_ON_EXEC = 0x80000;

  private final String name;
  private final List<Process> processes = new CopyOnWriteArrayList<>();

  /** Makes it, with its loopback device up and no wait for duplicate address detection. */
  public Namespace(String name) {
    this.name = name;
    unchecked(() -> execute("", "ip", "netns", "add", name));
    sysctl("ipv6/conf/default/accept_dad", 0);
    sysctl("ipv4/conf/default/rp_filter", 0);
    sysctl("ipv4/conf/all/rp_filter", 0);
    ip("link set lo up");
  }

  public String name() {
    return name;
  }

  /** Calls this on the current thread. The sockets, threads and processes it makes stay inside. */
  public <T> T call(Callable<T> action) {
    int outside = Libc.open("/proc/thread-self/ns/net", READ_AND_CLOSE_ON_EXEC);
    try {
      enter(Libc.open("/run/netns/" + name, READ_AND_CLOSE_ON_EXEC));
      return unchecked(action);
    } finally {
      enter(outside);
    }
  }

  /** Sets a file under {@code /proc/sys/net}. */
  public void sysctl(String path, int value) {
    call(() -> Files.writeString(Path.of("/proc/sys/net", path), Integer.toString(value)));
  }

  /** Runs lines of {@code ip} commands in one process. */
  public String ip(String batch) {
    return feed(batch, "ip", "-batch", "-");
  }

  /** Returns the output of a command that must succeed. */
  public String run(String... command) {
    return feed("", command);
  }

  /** Returns the output of a command that must succeed on this input. */
  public String feed(String input, String... command) {
    return call(() -> execute(input, command));
  }

  /** Starts a process that adds its output to a file, and ends with the namespace at the latest. */
  public Process start(Path log, String... command) {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(log.toFile()));
    Process process = call(builder::start);
    processes.add(process);
    return process;
  }

  @Override
  public void close() {
    processes.forEach(Process::destroyForcibly);
    processes.forEach(process -> process.onExit().join());
    unchecked(() -> execute("", "ip", "netns", "delete", name));
  }

  private static String execute(String input, String... command)
      throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed: " + output + input);
    }
    return output;
  }

  private static void enter(int descriptor) {
    try {
      Libc.setns(descriptor, CLONE_NEWNET);
    } finally {
      Libc.close(descriptor);
    }
  }

  static <T> T unchecked(Callable<T> action) {
    try {
      return action.call();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (Exception e) {
      Throwables.throwIfUnchecked(e);
      throw new IllegalStateException(e);
    }
  }

  private static final class Libc {
    static {
      Native.register(Libc.class, Platform.C_LIBRARY_NAME);
    }

    static native int open(String path, int flags) throws LastErrorException;

    static native int setns(int descriptor, int type) throws LastErrorException;

    static native int close(int descriptor);
  }
}
