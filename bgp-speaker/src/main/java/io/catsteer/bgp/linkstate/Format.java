package io.catsteer.bgp.linkstate;

import io.catsteer.srpolicy.model.Octets;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The layout of a TLV's value, in both directions. */
record Format<T>(Reader<T> reader, BiConsumer<ByteBuf, T> writer) {
  /** Reads from a buffer that ends where the value does. */
  interface Reader<T> {
    T read(ByteBuf in) throws LinkStateFormatException;
  }

  /** Gives nothing for a value that is too short, too long, or refused by its own constructor. */
  Optional<T> decode(Octets value) {
    ByteBuf in = Unpooled.wrappedBuffer(value.toByteArray());
    try {
      T read = reader.read(in);
      return in.isReadable() ? Optional.empty() : Optional.of(read);
    } catch (LinkStateFormatException | IndexOutOfBoundsException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  Octets encode(T value) {
    ByteBuf out = Unpooled.buffer();
    writer.accept(out, value);
    return Formats.octets(out, out.readableBytes());
  }

  /** Returns the layout of any number of these, end to end. */
  Format<List<T>> repeated() {
    return new Format<>(
        in -> {
          List<T> values = new ArrayList<>();
          while (in.isReadable()) {
            values.add(reader.read(in));
          }
          return List.copyOf(values);
        },
        (out, values) -> values.forEach(value -> writer.accept(out, value)));
  }
}
