package io.catsteer.app.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Reads text as people save it: UTF-8, UTF-16 or Latin-1, with or without a byte-order mark, and
 * with any line ends. The text that comes back has no mark, and its lines end in LF.
 */
public final class TextFiles {
  /** The most that is read from one file: 64 MiB. */
  public static final int MAX_BYTES = 64 << 20;

  private static final int SAMPLE = 4096;

  private TextFiles() {}

  /** Reads a file, or throws a {@link BadInputException} that says why it cannot be read. */
  public static String read(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file, 0, "this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    } catch (NoSuchFileException e) {
      throw new BadInputException(file, 0, "no such file");
    } catch (AccessDeniedException e) {
      throw new BadInputException(file, 0, "permission denied");
    } catch (IOException e) {
      throw new BadInputException(file, 0, "cannot be read: " + e.getMessage());
    }
  }

  /** Reads a stream to its end, such as standard input. Messages call it {@code name}. */
  public static String read(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new BadInputException(
          name + ": larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
    }
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(name + ": not text in UTF-8, UTF-16 or Latin-1");
    }
    return text;
  }

  public static String decode(byte[] bytes) {
    String text = characters(bytes);
    return text.substring(text.startsWith("\uFEFF") ? 1 : 0)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static String characters(byte[] bytes) {
    if (isUtf16(bytes, 0)) {
      return new String(bytes, UTF_16BE);
    }
    if (isUtf16(bytes, 1)) {
      return new String(bytes, UTF_16LE);
    }
    // Octet by octet, so that one pasted Latin-1 letter does not garble a file of UTF-8.
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CharsetDecoder utf8 = UTF_8.newDecoder();
    while (utf8.decode(in, out, true).isError()) {
      // What editors call Latin-1 is this superset of it.
      out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
    }
    return out.flip().toString();
  }

  /** Looks for the mark, or for the zeros that ASCII leaves in the high octet of each pair. */
  private static boolean isUtf16(byte[] bytes, int high) {
    if (bytes.length >= 2 && bytes[high] == (byte) 0xFE && bytes[1 - high] == (byte) 0xFF) {
      return true;
    }
    int pairs = Math.min(bytes.length, SAMPLE) / 2;
    int ascii = 0;
    for (int i = 0; i < pairs; i++) {
      if (bytes[2 * i + high] == 0 && bytes[2 * i + 1 - high] != 0) {
        ascii++;
      }
    }
    return ascii > pairs / 4;
  }
}
