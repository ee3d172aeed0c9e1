package io.catsteer.it.fuzz;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.LoggerFactory;

/** Collects every error and exception that is logged, until it is stopped. */
final class ErrorTrap extends AppenderBase<ILoggingEvent> {
  private static final Logger ROOT = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);

  private final List<String> errors = new CopyOnWriteArrayList<>();

  ErrorTrap() {
    start();
    ROOT.addAppender(this);
  }

  List<String> errors() {
    return errors;
  }

  @Override
  protected void append(ILoggingEvent event) {
    if (event.getLevel().equals(Level.ERROR) || event.getThrowableProxy() != null) {
      errors.add(event + " " + ThrowableProxyUtil.asString(event.getThrowableProxy()));
    }
  }

  @Override
  public void stop() {
    ROOT.detachAppender(this);
    super.stop();
  }
}
