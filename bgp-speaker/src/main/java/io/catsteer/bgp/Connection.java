package io.catsteer.bgp;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.catsteer.bgp.message.ErrorCode;
import io.catsteer.bgp.message.Message;
import io.catsteer.bgp.message.MessageException;
import io.catsteer.bgp.message.Notification;
import io.catsteer.bgp.message.Update;
import io.catsteer.transport.Timer;
import io.catsteer.transport.TransportException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.MaxMessagesRecvByteBufAllocator;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A session's socket: it cuts the stream into messages, and notices a peer that does not read. */
final class Connection extends ByteToMessageDecoder {
  private static final Logger log = LoggerFactory.getLogger(Connection.class);

  private final Session session;
  private final Duration sendHoldTime;
  private final Timer sendHoldTimer;
  private final ChannelFutureListener onWritten = future -> written();
  private final byte[] header = new byte[Message.HEADER_LENGTH];
  private @Nullable DuplexChannel channel;
  private Runnable onWritable = () -> {};
  private int unfinishedWrites;
  private boolean closing;

  Connection(Session session, ScheduledExecutorService loop, Duration sendHoldTime) {
    this.session = session;
    this.sendHoldTime = sendHoldTime;
    this.sendHoldTimer = new Timer(loop, session::sendHoldTimerExpired);
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    channel = (DuplexChannel) context.channel();
    // Buffers are few and large here, so a pool would save no time, and would keep megabytes.
    channel.config().setAllocator(UnpooledByteBufAllocator.DEFAULT);
    // Few reads a turn, so that their routes are passed on while they are still in the cache.
    channel
        .config()
        .<MaxMessagesRecvByteBufAllocator>getRecvByteBufAllocator()
        .maxMessagesPerRead(3);
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> unused) {
    // One copy out of the socket's buffer costs far less than two for each message.
    byte[] stream = ByteBufUtil.getBytes(in);
    int at = 0;
    try {
      while (!closing && stream.length - at >= header.length) {
        System.arraycopy(stream, at, header, 0, header.length);
        int start = at;
        int length = session.decoder().length(header);
        if (length > stream.length - start) {
          break;
        }
        at += length;
        receive(Arrays.copyOfRange(stream, start, at));
      }
    } catch (MessageException e) {
      session.receivedBad(e);
    } finally {
      in.skipBytes(closing ? stream.length : at);
    }
  }

  private void receive(byte[] octets) throws MessageException {
    boolean sound = false;
    try {
      Message message = session.decoder().decode(octets);
      sound = !(message instanceof Update update) || update.errors().isEmpty();
      session.received(message);
    } finally {
      if (!sound && log.isDebugEnabled()) {
        // RFC 7606 §6 asks for the whole message.
        log.debug(
            "malformed, from {}: {}", channel().remoteAddress(), HexFormat.of().formatHex(octets));
      }
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) throws Exception {
    super.channelInactive(context);
    session.drop("the peer closed the connection");
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (cause instanceof IOException) {
      session.drop(TransportException.describe(cause));
    } else {
      log.error("the session with {} failed", channel().remoteAddress(), cause);
      session.stop(Notification.of(ErrorCode.CEASE), "internal error: " + cause);
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (isWritable()) {
      onWritable.run();
    }
  }

  void whenWritable(Runnable action) {
    onWritable = action;
  }

  boolean isWritable() {
    return !closing && channel().isWritable();
  }

  void send(byte[] message) {
    send(message, message.length);
  }

  /** Sends a copy of the start of an array. */
  void send(byte[] messages, int length) {
    if (unfinishedWrites++ == 0) {
      sendHoldTimer.start(sendHoldTime);
    }
    ByteBuf buffer = channel().alloc().ioBuffer(length).writeBytes(messages, 0, length);
    channel().writeAndFlush(buffer).addListener(onWritten);
  }

  private void written() {
    if (--unfinishedWrites == 0 || closing) {
      sendHoldTimer.stop();
    } else {
      sendHoldTimer.start(sendHoldTime);
    }
  }

  /**
   * Closes the socket. After a last message it gives the peer a second to close first: to close
   * with input unread would send a reset, which can overtake that message.
   */
  void close(byte @Nullable [] lastMessage) {
    closing = true;
    sendHoldTimer.stop();
    DuplexChannel socket = channel;
    if (socket == null) {
      return;
    }
    if (lastMessage == null) {
      socket.close();
      return;
    }
    socket
        .writeAndFlush(socket.alloc().ioBuffer(lastMessage.length).writeBytes(lastMessage))
        .addListener(future -> socket.shutdownOutput());
    Future<?> deadline = socket.eventLoop().schedule(() -> socket.close(), 1, SECONDS);
    socket.closeFuture().addListener(future -> deadline.cancel(false));
  }

  Future<?> closeFuture() {
    return channel().closeFuture();
  }

  private DuplexChannel channel() {
    return requireNonNull(channel);
  }
}
