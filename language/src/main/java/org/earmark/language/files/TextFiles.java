package org.earmark.language.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The one place that decodes the text files that users supply. */
public final class TextFiles {
  private static final int MAX_BYTES = 100_000_000;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** Without a listener, as in a program that uses Earmark as a library, notes go to Java's log. */
  private static final CodePage LOGGED =
      CodePage.assumed(
          note ->
              System.getLogger(TextFiles.class.getName()).log(System.Logger.Level.WARNING, note));

  /**
   * A choice of code page that a plain charset cannot express. It travels wherever a charset does,
   * from an option to {@link #read}, and itself encodes and decodes as UTF-8.
   */
  public static final class CodePage extends Charset {
    /** Refuses a file that is not Unicode. */
    public static final Charset NONE = new CodePage("x-no-code-page", Optional.empty());

    private final Optional<Consumer<String>> notes;
    private final Set<String> given = ConcurrentHashMap.newKeySet();

    private CodePage(String name, Optional<Consumer<String>> notes) {
      super(name, null);
      this.notes = notes;
    }

    /**
     * Assumes Windows-1252 for a file that is not Unicode, and gives one note for each such file.
     */
    public static CodePage assumed(Consumer<String> notes) {
      return new CodePage("x-assumed-code-page", Optional.of(notes));
    }

    boolean isAssumed() {
      return notes.isPresent();
    }

    void note(String text) {
      if (given.add(text)) {
        notes.orElseThrow().accept(text);
      }
    }

    @Override
    public boolean contains(Charset other) {
      return true;
    }

    @Override
    public CharsetDecoder newDecoder() {
      return UTF_8.newDecoder();
    }

    @Override
    public CharsetEncoder newEncoder() {
      return UTF_8.newEncoder();
    }
  }

  private TextFiles() {}

  /** Reads UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252 with a note. */
  public static String read(Path path) throws IOException {
    return read(path, UTF_8);
  }

  /**
   * Reads UTF-8 or UTF-16, and falls back to the given code page. UTF-8 stands for none given, and
   * then Windows-1252 is assumed. See also {@link CodePage}.
   */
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
    Charset unicode = charset(bytes);
    boolean decoded = decode(bytes, unicode, text);
    Charset fallback = codePage.equals(UTF_8) ? LOGGED : codePage;
    if (!decoded && !(fallback instanceof CodePage)) {
      decoded = decode(bytes, fallback, text);
    } else if (!decoded
        && fallback instanceof CodePage choice
        && choice.isAssumed()
        && unicode.equals(UTF_8)
        && !isDamagedUtf8(bytes)) {
      decoded = decode(bytes, WINDOWS_1252, text);
      if (decoded && text.chars().noneMatch(c -> c == 0)) {
        choice.note(
            path
                + " is not Unicode, so it is read as Windows-1252. If letters come out wrong, name its code page with --encoding");
      }
    }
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

  /**
   * Whether a file has UTF-8's mark, or at least as many of its sequences as faults. Read as
   * Windows-1252, each of those would turn into two or three wrong letters.
   */
  private static boolean isDamagedUtf8(byte[] bytes) {
    String lenient = new String(bytes, UTF_8);
    long faults = lenient.chars().filter(c -> c == '\uFFFD').count();
    return lenient.startsWith("\uFEFF")
        || lenient.chars().filter(c -> c > 127).count() >= 2 * faults;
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
