package org.earmark.acoustics.recogniser.whisper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.earmark.acoustics.checkpoint.JsonObject;
import org.earmark.language.analysis.WordBreaks;

/** Turns tokens into words, by the byte-level BPE table in {@code tokenizer.json}. */
public final class Vocabulary {
  /**
   * A word, with its case and punctuation.
   *
   * @param probability the mean of its tokens' probabilities
   * @param from where it starts among the tokens. A fraction is a share of a token's bytes
   * @param to where it ends, without the punctuation that follows it
   */
  public record Word(String text, double probability, double from, double to) {
    /** A word whose tokens are not known. */
    public Word(String text, double probability) {
      this(text, probability, 0, 0);
    }
  }

  /** The table writes printable Latin-1 bytes as they are, and the others from U+0100 on. */
  private static final int[] BYTE_OF_CHARACTER = byteTable();

  private static final Pattern CLOSING_PUNCTUATION = Pattern.compile("(?<=\\P{P})\\p{P}+$");

  private final String[] spellings;

  private Vocabulary(String[] spellings) {
    this.spellings = spellings;
  }

  /** Reads the text tokens, which are those below the given one. */
  static Vocabulary read(Path file, int endOfText) throws IOException {
    JsonObject table = JsonObject.read(file).object("model").object("vocab");
    String[] spellings = new String[endOfText];
    for (String spelling : table.keys()) {
      int token = table.integer(spelling);
      if (token >= 0 && token < endOfText) {
        if (!isByteLevel(spelling)) {
          throw new IOException(file + " is not a byte-level tokenizer: it has '" + spelling + "'");
        }
        spellings[token] = spelling;
      }
    }
    int missing = Arrays.asList(spellings).indexOf(null);
    if (missing >= 0) {
      throw new IOException(file + " lacks the model's token " + missing);
    }
    return new Vocabulary(spellings);
  }

  /**
   * A word starts at a token that starts with a space, or as {@link WordBreaks} has it in a script
   * without spaces. A character may span tokens, and a token words.
   */
  public List<Word> words(List<Token> tokens) {
    List<Word> words = new ArrayList<>();
    for (int first = 0, end; first < tokens.size(); first = end) {
      var bytes = new ByteArrayOutputStream();
      List<Double> places = new ArrayList<>();
      for (end = first;
          end < tokens.size() && (end == first || !startsWord(tokens.get(end)));
          end++) {
        String spelling = spellings[tokens.get(end).id()];
        for (int i = 0; i < spelling.length(); i++) {
          bytes.write(BYTE_OF_CHARACTER[spelling.charAt(i)]);
          places.add(end + i / (double) spelling.length());
        }
      }
      places.add((double) end);
      addWords(bytes.toByteArray(), places, tokens, words);
    }
    return words;
  }

  /**
   * Splits the bytes between two spaces, less any that are no whole character.
   *
   * @param places each byte's place among the tokens, and then the end's
   */
  private static void addWords(
      byte[] bytes, List<Double> places, List<Token> tokens, List<Word> words) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    UTF_8.newDecoder().onMalformedInput(CodingErrorAction.IGNORE).decode(in, out, true);
    String text = out.flip().toString();
    if (text.isBlank()) {
      return;
    }
    // The first word takes the space before it, which is part of its first token.
    int start = 0;
    int end = utf8Length(text) - utf8Length(text.stripLeading());
    for (String word : WordBreaks.splitRun(text.strip())) {
      int spoken = end + utf8Length(CLOSING_PUNCTUATION.matcher(word).replaceFirst(""));
      end += utf8Length(word);
      double from = places.get(start);
      double probability =
          tokens.subList((int) from, (int) Math.ceil(places.get(end))).stream()
              .mapToDouble(Token::probability)
              .average()
              .orElseThrow();
      words.add(new Word(word, probability, from, places.get(spoken)));
      start = end;
    }
  }

  private static int utf8Length(String text) {
    return text.getBytes(UTF_8).length;
  }

  private boolean startsWord(Token token) {
    String spelling = spellings[token.id()];
    return !spelling.isEmpty() && Character.isWhitespace(BYTE_OF_CHARACTER[spelling.charAt(0)]);
  }

  private static boolean isByteLevel(String spelling) {
    for (int i = 0; i < spelling.length(); i++) {
      if (spelling.charAt(i) >= BYTE_OF_CHARACTER.length) {
        return false;
      }
    }
    return true;
  }

  private static int[] byteTable() {
    int[] table = new int[512];
    int next = 256;
    for (int b = 0; b < 256; b++) {
      boolean printable = (b >= '!' && b <= '~') || (b >= 0xA1 && b != 0xAD);
      table[printable ? b : next++] = b;
    }
    return Arrays.copyOf(table, next);
  }
}
