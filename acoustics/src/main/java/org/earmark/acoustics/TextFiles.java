package org.earmark.acoustics;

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
  private TextFiles() {}

  /** Reads UTF-8 or UTF-16, with or without a byte-order mark. A code page is never guessed. */
  public static String read(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException(path + " is a folder, not a text file");
    }
    byte[] bytes = Files.readAllBytes(path);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean failed =
        charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    int nul = decoded.indexOf('\0');
    if (failed || nul >= 0) {
      long line = (decoded.substring(0, nul >= 0 ? nul : decoded.length()) + ".").lines().count();
      throw new IOException(
          path + ", line " + line + ": not UTF-8 or UTF-16 text. Save the file as UTF-8");
    }
    return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
  }

  /** Without a mark, UTF-16 shows in the zero half of its first Latin letter. */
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
