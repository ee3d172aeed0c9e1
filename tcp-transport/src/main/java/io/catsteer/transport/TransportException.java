package io.catsteer.transport;

import static com.google.common.base.Throwables.getRootCause;

import io.netty.channel.ConnectTimeoutException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A socket cannot be had. The message is one line for the operator. */
public final class TransportException extends RuntimeException {
  TransportException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Puts a socket's failure in plain words, the same for every transport. */
  public static String describe(Throwable failure) {
    if (failure instanceof ConnectTimeoutException) {
      return "no answer";
    }
    Throwable root = getRootCause(failure);
    String message = root.getMessage();
    if (message == null) {
      return root.getClass().getSimpleName();
    }
    // The native transport writes "bind(..) failed with error(-98): Address already in use".
    String reason = message.replaceFirst("^\\w+\\(\\.\\.\\) failed[^:]*: ", "");
    return switch (reason) {
      case "Address already in use" ->
          "the port is in use; stop the program that holds it, or choose another";
      case "Cannot assign requested address" -> "the local address is not one of this machine's";
      case "Connection reset by peer" -> "connection reset";
      default -> reason.toLowerCase(Locale.ROOT);
    };
  }
}
