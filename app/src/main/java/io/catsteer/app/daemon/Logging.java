package io.catsteer.app.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.FilterReply;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.daemon.dryrun.DryRuns;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Printable;
import io.catsteer.app.input.config.LogFormat;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;

/** Sends logs to standard error, one line each. It is code, since XML would slow every start. */
public final class Logging extends ContextAwareBase implements Configurator {
  private static final String OURS = "io.catsteer";

  private static volatile LogFormat format = LogFormat.TEXT;

  public static void setLevel(org.slf4j.event.Level level) {
    ((Logger) LoggerFactory.getLogger(OURS)).setLevel(Level.convertAnSLF4JLevel(level));
  }

  public static void setFormat(LogFormat wanted) {
    format = wanted;
  }

  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    loggers.addTurboFilter(new NotFromDryRuns());
    if (System.getProperty("logback.configurationFile") != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setLayout(new Line());
    encoder.setCharset(UTF_8);
    ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
    appender.setContext(loggers);
    appender.setTarget("System.err");
    appender.setEncoder(encoder);
    appender.start();
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(appender);
    root.setLevel(Level.WARN);
    loggers.getLogger(OURS).setLevel(Level.INFO);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** What a copy of the loop says of its make-believe network must not alarm anyone. */
  private static final class NotFromDryRuns extends TurboFilter {
    @Override
    public FilterReply decide(
        Marker marker, Logger logger, Level level, String text, Object[] values, Throwable cause) {
      return Thread.currentThread().getName().equals(DryRuns.THREAD)
          ? FilterReply.DENY
          : FilterReply.NEUTRAL;
    }
  }

  private static final class Line extends LayoutBase<ILoggingEvent> {
    @Override
    public String doLayout(ILoggingEvent event) {
      String trace =
          event.getThrowableProxy() == null
              ? ""
              : ThrowableProxyUtil.asString(event.getThrowableProxy());
      Instant at = Instant.ofEpochMilli(event.getTimeStamp());
      return format == LogFormat.JSON
          ? json(at, event, trace) + "\n"
          : at
              + " "
              + event.getLevel()
              + " "
              + Printable.of(event.getFormattedMessage())
              + "\n"
              + trace;
    }

    private static ObjectNode json(Instant at, ILoggingEvent event, String trace) {
      ObjectNode json =
          Json.object()
              .put("time", at.toString())
              .put("level", event.getLevel().toString())
              .put("logger", event.getLoggerName())
              .put("message", event.getFormattedMessage());
      for (KeyValuePair pair :
          Objects.requireNonNullElse(event.getKeyValuePairs(), List.<KeyValuePair>of())) {
        if (pair.value instanceof Integer number) {
          json.put(pair.key, number);
        } else {
          json.put(pair.key, String.valueOf(pair.value));
        }
      }
      return trace.isEmpty() ? json : json.put("trace", trace);
    }
  }
}
