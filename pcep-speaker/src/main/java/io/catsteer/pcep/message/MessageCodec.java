package io.catsteer.pcep.message;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.pcep.message.PcepObject.Malformed;
import io.catsteer.srpolicy.model.Octets;
import java.util.ArrayList;
import java.util.List;

/** Reads and writes whole messages (RFC 5440 §6.1, §7.2). */
public record MessageCodec(CodePoints codePoints) {
  public static final MessageCodec DEFAULT = new MessageCodec(CodePoints.DEFAULT);

  private static final int VERSION = 1;
  private static final int OBJECT_HEADER = 4;
  private static final int P_FLAG = 0x2;
  private static final int I_FLAG = 0x1;

  /**
   * Returns the length of the message that starts with these {@link Message#HEADER_LENGTH} octets.
   */
  public static int length(byte[] header) throws PcepFormatException {
    Input in = new Input(header);
    int version = in.u8() >> 5;
    if (version != VERSION) {
      throw in.fault(1, "the PCEP version is " + version + ", not 1", ErrorCode.INVALID_OPEN);
    }
    int length = in.skip(1).u16();
    if (length < Message.HEADER_LENGTH || length % 4 != 0) {
      throw in.fault(
          2, "a message cannot be " + length + " octets long", ErrorCode.MALFORMED_OBJECT);
    }
    return length;
  }

  /**
   * Reads one message. An object with a fault inside it comes back as {@link Malformed}.
   *
   * @throws PcepFormatException if the lengths of the message and its objects do not add up
   */
  public Message decode(byte[] octets) throws PcepFormatException {
    int length = length(octets);
    Input in = new Input(octets);
    int code = in.skip(1).u8();
    if (length != octets.length) {
      throw in.fault("the header says " + length + " octets, but there are " + octets.length);
    }
    in.skip(2);
    List<Message.Part> parts = new ArrayList<>();
    while (in.left() > 0) {
      parts.add(part(in));
    }
    return new Message(code, parts);
  }

  private Message.Part part(Input in) throws PcepFormatException {
    int objectClass = in.u8();
    int flags = in.u8();
    int length = in.u16();
    if (length < OBJECT_HEADER || length % 4 != 0) {
      throw in.fault(
          2, "an object cannot be " + length + " octets long", ErrorCode.MALFORMED_OBJECT);
    }
    Input body = in.slice(length - OBJECT_HEADER, "the object of class " + objectClass);
    PcepObject.Unknown raw = new PcepObject.Unknown(objectClass, flags >> 4, body.copy().rest());
    PcepObject object;
    try {
      object = new ObjectReader(codePoints, body).read(raw);
    } catch (PcepFormatException e) {
      object = new Malformed(raw, e.offset(), e.reason(), e.error());
    }
    return new Message.Part(object, (flags & P_FLAG) != 0, (flags & I_FLAG) != 0);
  }

  /**
   * Writes one message.
   *
   * @throws IllegalArgumentException if a value or a length does not fit its field
   */
  public byte[] encode(Message message) {
    Output objects = new Output();
    for (Message.Part part : message.parts()) {
      PcepObject.Unknown raw = new ObjectWriter(codePoints).write(part.object());
      int flags = (part.mandatory() ? P_FLAG : 0) | (part.ignored() ? I_FLAG : 0);
      checkArgument(raw.body().length() % 4 == 0, "an object's length is a multiple of 4");
      objects.u8(raw.objectClass()).u8(raw.objectType() << 4 | flags);
      objects.u16(OBJECT_HEADER + raw.body().length()).octets(raw.body());
    }
    Octets body = objects.toOctets();
    Output header = new Output().u8(VERSION << 5).u8(message.code());
    return header.u16(Message.HEADER_LENGTH + body.length()).octets(body).toOctets().toByteArray();
  }
}
