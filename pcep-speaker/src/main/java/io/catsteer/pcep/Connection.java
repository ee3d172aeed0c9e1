package io.catsteer.pcep;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageCodec;
import io.catsteer.pcep.message.PcepFormatException;
import io.catsteer.transport.TransportException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One TCP connection: it cuts the stream into messages, and reads no faster than they are used. */
final class Connection extends ByteToMessageDecoder {
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

  /** Reading pauses while the listener is this far behind. */
  private static final int MOST_WAITING = 256;

  private final Executor executor;
  private final Function<Connection, Session> sessions;
  private final AtomicInteger waiting = new AtomicInteger();
  private @Nullable Channel channel;
  private @Nullable Session session;

  /** Whether what has been read, but not yet decoded, is the start of TLS. */
  private boolean switching;

  Connection(Executor executor, Function<Connection, Session> sessions) {
    this.executor = executor;
    this.sessions = sessions;
  }

  Channel channel() {
    return requireNonNull(channel);
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    channel = context.channel();
    startIfConnected();
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    startIfConnected();
  }

  private void startIfConnected() {
    if (session == null && channel().isActive()) {
      session = sessions.apply(this);
      session.start();
    }
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> unused) {
    Session reader = requireNonNull(session);
    try {
      while (!reader.isClosed() && !switching && in.readableBytes() >= Message.HEADER_LENGTH) {
        int length =
            MessageCodec.length(ByteBufUtil.getBytes(in, in.readerIndex(), Message.HEADER_LENGTH));
        if (in.readableBytes() < length) {
          return;
        }
        reader.received(ByteBufUtil.getBytes(in.readSlice(length)));
      }
    } catch (PcepFormatException e) {
      reader.malformed(e);
    }
    if (reader.isClosed()) {
      in.skipBytes(in.readableBytes());
    } else if (switching) {
      switching = false;
      context
          .pipeline()
          .fireChannelRead(
              Unpooled.wrappedBuffer(ByteBufUtil.getBytes(in.readSlice(in.readableBytes()))));
    }
  }

  /** Puts all that follows the message now being decoded through TLS. */
  void secure(SslHandler tls, Runnable secured) {
    switching = true;
    tls.handshakeFuture()
        .addListener(
            handshake -> {
              if (handshake.isSuccess()) {
                secured.run();
              } else {
                lostTls(handshake.cause());
              }
            });
    channel().pipeline().addFirst(tls);
  }

  private void lostTls(Throwable cause) {
    // This exception's own text is a dump of the octets.
    lost(
        "TLS failed: "
            + (Throwables.getRootCause(cause) instanceof NotSslRecordException
                ? "the peer sent something else"
                : TransportException.describe(Throwables.getRootCause(cause))));
  }

  /** Netty would otherwise read on, paused or not, because this decoder passes nothing up. */
  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    discardSomeReadBytes();
  }

  /** Runs a call of the listener on its executor. */
  void deliver(Runnable call) {
    if (waiting.incrementAndGet() == MOST_WAITING) {
      pace();
    }
    executor.execute(
        () -> {
          if (waiting.decrementAndGet() == MOST_WAITING - 1) {
            onLoop(this::pace);
          }
          call.run();
        });
  }

  /** Runs a task on the event loop, unless the connection has ended. */
  void onLoop(Runnable task) {
    try {
      channel().eventLoop().execute(task);
    } catch (RejectedExecutionException e) {
      LOG.debug("the event loop has ended, and the connection with it");
    }
  }

  void write(byte[] message) {
    channel().writeAndFlush(Unpooled.wrappedBuffer(message));
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    pace();
  }

  private void pace() {
    channel().config().setAutoRead(waiting.get() < MOST_WAITING && channel().isWritable());
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) throws Exception {
    super.channelInactive(context);
    lost("the peer closed the connection");
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (cause.getCause() instanceof SSLException) {
      lostTls(cause);
    } else if (!(cause instanceof IOException)) {
      LOG.error("internal error in a PCEP session, which ends; please report it", cause);
    }
    lost(TransportException.describe(cause));
  }

  private void lost(String reason) {
    if (session != null) {
      session.end(reason);
    }
  }
}
