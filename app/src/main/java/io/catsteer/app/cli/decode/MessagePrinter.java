package io.catsteer.app.cli.decode;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.cli.decode.Protocol.Fault;
import io.catsteer.app.input.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.HexFormat;
import java.util.List;

/** Prints each message on {@code out}, and each fault on {@code err} with its octet marked. */
record MessagePrinter(PrintWriter out, PrintWriter err, boolean json) {
  private static final int ROW = 16;

  /** Returns whether every message was well-formed. */
  boolean print(Protocol protocol, byte[] stream) throws IOException {
    JsonArrayPrinter array = json ? new JsonArrayPrinter(out) : null;
    boolean wellFormed = true;
    int number = 0;
    for (byte[] message : MessageSplitter.split(protocol, stream)) {
      number++;
      ObjectNode fields = Json.object();
      fields.put("protocol", protocol.name()).put("length", message.length);
      List<Fault> faults = protocol.decode(message, fields);
      if (array != null) {
        array.add(withFaults(fields, faults));
      } else {
        printOutline(number, fields);
      }
      for (Fault fault : faults) {
        wellFormed = false;
        pointAt(fault, number, message);
      }
    }
    if (array != null) {
      array.finish();
    }
    out.flush();
    return wellFormed;
  }

  private static ObjectNode withFaults(ObjectNode fields, List<Fault> faults) {
    for (Fault fault : faults) {
      fields
          .withArrayProperty("errors")
          .addObject()
          .put("offset", fault.offset())
          .put("reason", fault.reason())
          .put("scope", fault.scope());
    }
    return fields;
  }

  private void printOutline(int number, ObjectNode fields) {
    out.printf(
        "%smessage %d: %s %s, %d octets%n",
        number == 1 ? "" : System.lineSeparator(),
        number,
        fields.path("protocol").asText(),
        fields.path("type").asText("(unreadable)"),
        fields.path("length").asInt());
    Outline.print(fields.remove(List.of("protocol", "type", "length")), "  ", out);
  }

  /**
   * Shows the row of the octet and the one before it. A missing octet is marked where it is due.
   */
  private void pointAt(Fault fault, int number, byte[] message) {
    out.flush();
    int at = Math.min(fault.offset(), message.length);
    err.printf("message %d, octet %d: %s (%s)%n", number, at, fault.reason(), fault.scope());
    for (int row = Math.max(0, at / ROW - 1) * ROW; row <= at; row += ROW) {
      int end = Math.min(row + ROW, message.length);
      err.printf("  %04x  %s%n", row, HexFormat.ofDelimiter(" ").formatHex(message, row, end));
    }
    err.println(" ".repeat(8 + 3 * (at % ROW)) + "^^");
    err.flush();
  }
}
