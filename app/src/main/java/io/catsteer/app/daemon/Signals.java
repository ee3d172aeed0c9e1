package io.catsteer.app.daemon;

import com.google.common.util.concurrent.Uninterruptibles;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.slf4j.LoggerFactory;

/**
 * Catches SIGHUP, SIGTERM and SIGINT from its creation on. The JDK's only way to do so is {@code
 * sun.misc.Signal}, which is exported for this use, but which javac warns of if it is named.
 */
public final class Signals {
  private final BlockingQueue<Object> caught = new LinkedBlockingQueue<>();

  public Signals() {
    for (String name : List.of("HUP", "TERM", "INT")) {
      try {
        handle(name);
      } catch (ReflectiveOperationException e) {
        LoggerFactory.getLogger(Signals.class).warn("this platform cannot catch SIG{}", name);
      }
    }
  }

  /** Has the effect of SIGTERM. */
  public void stop() {
    caught.add("stop");
  }

  /** Runs {@code onHangUp} for each SIGHUP, and returns at any other signal. */
  public void awaitStop(Runnable onHangUp) {
    while (Uninterruptibles.takeUninterruptibly(caught).toString().equals("SIGHUP")) {
      onHangUp.run();
    }
  }

  private void handle(String name) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    Class<?> handler = Class.forName("sun.misc.SignalHandler");
    Object enqueue =
        Proxy.newProxyInstance(
            Signals.class.getClassLoader(),
            new Class<?>[] {handler},
            (proxy, method, args) -> caught.add(args[0]));
    signal
        .getMethod("handle", signal, handler)
        .invoke(null, signal.getConstructor(String.class).newInstance(name), enqueue);
  }
}
