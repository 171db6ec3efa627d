package org.earmark.acoustics.recogniser.whisper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.earmark.acoustics.checkpoint.JsonObject;

/** Turns tokens into words, by the byte-level BPE table in {@code tokenizer.json}. */
public final class Vocabulary {
  /**
   * Text between spaces, with its case and punctuation.
   *
   * @param probability the mean of its tokens' probabilities
   */
  public record Word(String text, double probability) {}

  /** The table writes printable Latin-1 bytes as they are, and the others from U+0100 on. */
  private static final int[] BYTE_OF_CHARACTER = byteTable();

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

  /** A word starts at a token that starts with a space. A character may span tokens. */
  public List<Word> words(List<Token> tokens) {
    List<Word> words = new ArrayList<>();
    var text = new ByteArrayOutputStream();
    for (int first = 0, end; first < tokens.size(); first = end) {
      double sum = 0;
      text.reset();
      for (end = first; end < tokens.size() && (end == first || !startsWord(tokens.get(end))); ) {
        Token token = tokens.get(end++);
        spellings[token.id()].chars().forEach(c -> text.write(BYTE_OF_CHARACTER[c]));
        sum += token.probability();
      }
      String word = text.toString(UTF_8).strip();
      if (!word.isEmpty()) {
        words.add(new Word(word, sum / (end - first)));
      }
    }
    return words;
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
