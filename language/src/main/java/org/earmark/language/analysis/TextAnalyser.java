package org.earmark.language.analysis;

import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.Transliterator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.earmark.language.text.TextFolding;

/**
 * Cuts, folds and stems the text of one language, alike for transcripts and queries. Thread-safe.
 */
public final class TextAnalyser {
  private static final Map<String, TextAnalyser> BY_LANGUAGE = new ConcurrentHashMap<>();

  /**
   * The scripts whose marks writers leave out. Elsewhere, as in Thai, Hindi and kana, a mark is a
   * vowel or makes another consonant. Lucene's ICUFoldingFilter would remove those too, and its
   * data does not load in this version of ICU.
   */
  private static final Pattern OPTIONAL_MARKS =
      Pattern.compile(
          "(?<=[\\p{IsLatin}\\p{IsGreek}\\p{IsCyrillic}\\p{IsArabic}\\p{IsHebrew}])\\p{M}++");

  /** A character with its marks. */
  private static final Pattern CHARACTER = Pattern.compile(".[\\p{M}ﾞﾟ\\u1160-\\u11FF]*+");

  private static final int KATAKANA_TO_HIRAGANA = 'ア' - 'あ';

  private final Analyzer analyzer;
  private final String language;

  /** Whisper writes Chinese in either kind of characters, whatever the speaker would. */
  private final Optional<Transliterator> simplifier;

  private TextAnalyser(String language) {
    analyzer = LuceneAnalyzers.of(language);
    this.language = language;
    simplifier =
        language.equals("zh") || language.equals("yue")
            ? Optional.of(Transliterator.getInstance("Traditional-Simplified"))
            : Optional.empty();
  }

  /**
   * For one of Whisper's codes. A language that Lucene does not know is cut and folded by ICU
   * alone.
   */
  public static TextAnalyser of(String language) {
    return BY_LANGUAGE.computeIfAbsent(language, TextAnalyser::new);
  }

  /** The tokens of a text, in order. */
  public List<Token> tokens(String text) {
    List<Token> tokens = new ArrayList<>();
    for (WordCutter.Word word : WordCutter.words(text, language)) {
      List<Token> pieces = pieces(text, word);
      String reading = fold(word.reading());
      for (int n = 0; n < pieces.size(); n++) {
        Token piece = pieces.get(n);
        tokens.add(
            new Token(
                piece.letters(),
                reading.isEmpty()
                    ? piece.letters()
                    : reading.substring(
                        n * reading.length() / pieces.size(),
                        (n + 1) * reading.length() / pieces.size()),
                piece.start(),
                piece.end(),
                piece.isCharacter(),
                n == 0));
      }
    }
    return tokens;
  }

  /** The index of each word's first character. */
  public List<Integer> wordStarts(String text) {
    return WordCutter.words(text, language).stream().map(WordCutter.Word::start).toList();
  }

  /** The folded stem of a word as it is written, which its inflected forms share. */
  public String stem(String word) {
    var stem = new StringBuilder();
    try (TokenStream stream = analyzer.tokenStream("", word)) {
      CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
      stream.reset();
      while (stream.incrementToken()) {
        stem.append(term);
      }
      stream.end();
    } catch (IOException e) {
      throw new UncheckedIOException("a string could not be read", e);
    }
    return fold(stem.toString());
  }

  /** A word's characters if they are of a script without clear words, and otherwise the word. */
  private List<Token> pieces(String text, WordCutter.Word word) {
    List<Token> pieces = new ArrayList<>();
    Matcher character = CHARACTER.matcher(text).region(word.start(), word.end());
    int from = word.start();
    while (character.find()) {
      int first = text.codePointAt(character.start());
      // Korean has spaces, but writes its particles on to the word.
      if (Spacing.isUnspaced(first)
          || Character.UnicodeScript.of(first) == Character.UnicodeScript.HANGUL) {
        add(pieces, text, from, character.start(), false);
        add(pieces, text, character.start(), character.end(), true);
        from = character.end();
      }
    }
    add(pieces, text, from, word.end(), false);
    return pieces;
  }

  private void add(List<Token> pieces, String text, int start, int end, boolean isCharacter) {
    String letters = fold(text.substring(start, end));
    if (!letters.isEmpty()) {
      pieces.add(new Token(letters, letters, start, end, isCharacter, false));
    }
  }

  /**
   * Applies the language's own normalisation and then ICU's folding, and keeps only the letters and
   * digits.
   */
  private String fold(String text) {
    if (text.isEmpty()) {
      return text;
    }
    String composed = Normalizer2.getNFKCInstance().normalize(text);
    String caseless =
        Normalizer2.getNFKCCasefoldInstance()
            .normalize(analyzer.normalize("", composed).utf8ToString());
    String bare =
        OPTIONAL_MARKS.matcher(Normalizer2.getNFDInstance().normalize(caseless)).replaceAll("");
    String whole = Normalizer2.getNFCInstance().normalize(bare);
    // Such letters as ł and ø have no mark to remove.
    String folded = TextFolding.isLatin(whole) ? TextFolding.ascii(whole) : whole;
    var letters = new StringBuilder();
    simplifier
        .map(icu -> icu.transliterate(folded))
        .orElse(folded)
        .codePoints()
        .filter(c -> Character.isLetterOrDigit(c) || isMark(c))
        .map(c -> c >= 'ァ' && c <= 'ヶ' ? c - KATAKANA_TO_HIRAGANA : c)
        .forEach(letters::appendCodePoint);
    return letters.toString();
  }

  private static boolean isMark(int character) {
    int type = Character.getType(character);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }
}
