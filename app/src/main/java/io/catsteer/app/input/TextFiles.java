package io.catsteer.app.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Joiner;
import com.google.common.base.Utf8;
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
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads text as people save it: UTF-8, UTF-16 or Latin-1, with or without a byte-order mark, and
 * with any line ends. The text that comes back has no mark, and its lines end in LF.
 */
public final class TextFiles {
  /** The most that is read from one file: 64 MiB. */
  public static final int MAX_BYTES = 64 << 20;

  private static final int SAMPLE = 4096;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Pattern DECLARED =
      Pattern.compile("\\s*<\\?xml[^>]*\\sencoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");

  /**
   * A file's text.
   *
   * @param guessed the characters that were not UTF-8, in a file that names no other encoding
   */
  public record Text(String text, CharMatcher guessed) {}

  private TextFiles() {}

  /** Reads a file, or throws a {@link BadInputException} that says why it cannot be read. */
  public static String read(Path file) {
    return readText(file).text();
  }

  /** Like {@link #read(Path)}, for a caller that reports what had to be guessed. */
  public static Text readText(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file, 0, "this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return readText(in, file.toString());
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
    return readText(in, name).text();
  }

  private static Text readText(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new BadInputException(
          name + ": larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
    }
    Text text = text(bytes);
    if (text.text().indexOf('\0') >= 0) {
      throw new BadInputException(name + ": not text in UTF-8, UTF-16 or Latin-1");
    }
    return text;
  }

  public static String decode(byte[] bytes) {
    return text(bytes).text();
  }

  private static Text text(byte[] bytes) {
    Set<Character> guessed = new HashSet<>();
    String text = characters(bytes, guessed);
    return new Text(
        text.substring(text.startsWith("\uFEFF") ? 1 : 0).replace("\r\n", "\n").replace('\r', '\n'),
        CharMatcher.anyOf(Joiner.on("").join(guessed)));
  }

  private static String characters(byte[] bytes, Set<Character> guessed) {
    if (isUtf16(bytes, 0)) {
      return new String(bytes, UTF_16BE);
    }
    if (isUtf16(bytes, 1)) {
      return new String(bytes, UTF_16LE);
    }
    Optional<Charset> declared = declared(bytes);
    if (declared.isPresent() && !Utf8.isWellFormed(bytes)) {
      return new String(bytes, declared.get());
    }
    // Octet by octet, so that one pasted Latin-1 letter does not garble a file of UTF-8.
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CharsetDecoder utf8 = UTF_8.newDecoder();
    while (utf8.decode(in, out, true).isError()) {
      // What editors call Latin-1 is this superset of it.
      char guess = new String(new byte[] {in.get()}, WINDOWS_1252).charAt(0);
      guessed.add(guess);
      out.put(guess);
    }
    return out.flip().toString();
  }

  /** Returns the code page that an XML declaration names. An editor may have saved it otherwise. */
  private static Optional<Charset> declared(byte[] bytes) {
    Matcher xml =
        DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, SAMPLE), ISO_8859_1));
    return Optional.of(xml)
        .filter(Matcher::lookingAt)
        .map(found -> found.group(1))
        .filter(name -> Charset.isSupported(name) && !name.matches("(?i)utf.*|.*ascii"))
        .map(
            name ->
                Charset.forName(name).equals(ISO_8859_1) ? WINDOWS_1252 : Charset.forName(name));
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
