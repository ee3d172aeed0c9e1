package io.catsteer.app.cli;

import java.io.PrintWriter;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.ExitCode;

/**
 * Ends the daemon with one line when the heap runs out. An OutOfMemoryError could strike any thread
 * and be swallowed there, which would leave half a daemon. The JVM clears soft references just
 * before it throws one, so a soft reference is both the alarm and the room in which to give it.
 */
final class HeapWatch {
  private static final int RESERVE = 1 << 20;
  private static final int TOUCH_MS = 500;

  private HeapWatch() {}

  static String advice() {
    return "catsteer: out of memory with a heap of "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MiB; give it more with -Xmx in CATSTEER_OPTS";
  }

  static void start(PrintWriter err) {
    String advice = advice();
    Runnable end =
        () -> {
          synchronized (HeapWatch.class) {
            err.println(advice);
            err.flush();
            Runtime.getRuntime().halt(ExitCode.SOFTWARE);
          }
        };
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, e) -> {
          if (e instanceof OutOfMemoryError) {
            end.run();
          }
          LoggerFactory.getLogger(HeapWatch.class)
              .error("internal error in the thread {}; please report it", thread.getName(), e);
        });
    Thread watch =
        new Thread(
            () -> {
              awaitShortage();
              end.run();
            },
            "heap-watch");
    watch.setDaemon(true);
    watch.start();
  }

  private static void awaitShortage() {
    ReferenceQueue<byte[]> cleared = new ReferenceQueue<>();
    SoftReference<byte[]> reserve = new SoftReference<>(new byte[RESERVE], cleared);
    // Reading it keeps the JVM from clearing it for its age.
    while (reserve.get() != null) {
      try {
        cleared.remove(TOUCH_MS);
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
