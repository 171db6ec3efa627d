package org.earmark.language.analysis;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.ja.JapaneseTokenizer;
import org.apache.lucene.analysis.ja.tokenattributes.ReadingAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/**
 * Cuts text into words: Japanese with Lucene's Kuromoji, which also gives readings, and all else by
 * ICU's rules and dictionaries. Thread-safe.
 */
final class WordCutter {
  /** A word's place in the text, and its reading in kana or nothing. */
  record Word(int start, int end, String reading) {}

  /** An apostrophe ends a word, so that "homme" is a word of "l'homme". */
  private static final Pattern SEPARATOR = Pattern.compile("['’ʼ`´.:_]");

  /** Loads its dictionary on first use. */
  private static final class Kuromoji extends Analyzer {
    static final Analyzer SHARED = new Kuromoji();

    @Override
    protected TokenStreamComponents createComponents(String field) {
      return new TokenStreamComponents(
          new JapaneseTokenizer(null, true, JapaneseTokenizer.Mode.NORMAL));
    }
  }

  private WordCutter() {}

  static List<Word> words(String text, String language) {
    String plain = SEPARATOR.matcher(text).replaceAll(" ");
    return language.equals("ja") ? japaneseWords(plain) : icuWords(plain);
  }

  private static List<Word> icuWords(String text) {
    List<Word> words = new ArrayList<>();
    BreakIterator breaks = BreakIterator.getWordInstance(ULocale.ROOT);
    breaks.setText(text);
    for (int start = breaks.first(), end = breaks.next();
        end != BreakIterator.DONE;
        start = end, end = breaks.next()) {
      if (breaks.getRuleStatus() >= BreakIterator.WORD_NONE_LIMIT) {
        words.add(new Word(start, end, ""));
      }
    }
    return words;
  }

  private static List<Word> japaneseWords(String text) {
    List<Word> words = new ArrayList<>();
    try (TokenStream stream = Kuromoji.SHARED.tokenStream("", text)) {
      OffsetAttribute offsets = stream.addAttribute(OffsetAttribute.class);
      ReadingAttribute readings = stream.addAttribute(ReadingAttribute.class);
      stream.reset();
      while (stream.incrementToken()) {
        words.add(
            new Word(
                offsets.startOffset(),
                offsets.endOffset(),
                Objects.requireNonNullElse(readings.getReading(), "")));
      }
      stream.end();
    } catch (IOException e) {
      throw new UncheckedIOException("a string could not be read", e);
    }
    return words;
  }
}
