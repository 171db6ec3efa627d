package org.earmark.language.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** The one place that decodes the text files that users supply. */
public final class TextFiles {
  private static final int MAX_BYTES = 100_000_000;

  private TextFiles() {}

  /** Reads UTF-8 or UTF-16, with or without a byte-order mark. */
  public static String read(Path path) throws IOException {
    return read(path, UTF_8);
  }

  /** Reads UTF-8 or UTF-16, and falls back to the given code page. A code page is never guessed. */
  public static String read(Path path, Charset codePage) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException(path + " is a folder, not a text file");
    }
    if (Files.size(path) > MAX_BYTES) {
      throw new IOException(
          path + " is over " + MAX_BYTES / 1_000_000 + " MB, too large for a text file");
    }
    byte[] bytes = Files.readAllBytes(path);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean decoded = decode(bytes, charset(bytes), text) || decode(bytes, codePage, text);
    String read = text.toString();
    int nul = read.indexOf('\0');
    if (!decoded || nul >= 0) {
      long line = (read.substring(0, nul >= 0 ? nul : read.length()) + ".").lines().count();
      throw new IOException(
          path
              + ", line "
              + line
              + ": not UTF-8 or UTF-16 text. Save the file as UTF-8,"
              + " or give its code page, such as --encoding windows-1252");
    }
    return read.startsWith("\uFEFF") ? read.substring(1) : read;
  }

  /** Leaves in the buffer what could be decoded, and says whether that is all. */
  private static boolean decode(byte[] bytes, Charset charset, CharBuffer text) {
    boolean whole =
        charset.newDecoder().decode(ByteBuffer.wrap(bytes), text.clear(), true).isUnderflow();
    text.flip();
    return whole;
  }

  /**
   * Detects the encoding. Without a byte-order mark, UTF-16 is recognised by the zero byte in its
   * first Latin letter.
   */
  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return UTF_16LE;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return UTF_16BE;
    }
    return UTF_8;
  }
}
