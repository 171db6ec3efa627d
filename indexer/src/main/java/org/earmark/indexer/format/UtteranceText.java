package org.earmark.indexer.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.earmark.language.analysis.Languages;
import org.earmark.language.text.TextFolding;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.text.TranscriptWord;

/**
 * The timed words of one utterance, from one source.
 *
 * @param source a recogniser's name, {@link #CAPTIONS} or {@link #TRANSCRIPT}. Empty for {@link
 *     #NONE}
 * @param words in the order in which they are read. There may be none, as in music
 * @param doubtful whether the recogniser's words do not fit the phonemes that were heard
 * @param excerpts the spans that were transcribed, if a search had only those checked. Empty for a
 *     text of the whole utterance
 * @param language Whisper's code for the language of the words, such as "fr"
 */
public record UtteranceText(
    String source,
    List<TranscriptWord> words,
    boolean doubtful,
    List<FrameSpan> excerpts,
    String language,
    LanguageSource languageSource) {

  public static final UtteranceText NONE = new UtteranceText("", List.of(), false);

  /** The source of words from a WebVTT or SRT file. */
  public static final String CAPTIONS = "captions";

  /** The source of words from plain text or from Whisper's JSON. */
  public static final String TRANSCRIPT = "transcript";

  /** A probability is stored in this many steps. The next value stands for none. */
  private static final int PROBABILITY_STEPS = 254;

  /** Lucene refuses a document with a huge term, and no word is longer than this. */
  private static final int MAX_TERM_LENGTH = 255;

  private static final int DOUBTFUL = 1;
  private static final int HAS_EXCERPTS = 2;
  private static final int HAS_LANGUAGE = 4;

  /** The two bits from this one on hold the language's source. */
  private static final int LANGUAGE_SOURCE_SHIFT = 3;

  private static final List<LanguageSource> LANGUAGE_SOURCES =
      List.of(
          LanguageSource.ASSUMED,
          LanguageSource.OPTION,
          LanguageSource.DETECTED,
          LanguageSource.CATALOGUE);

  /** An English text. */
  public UtteranceText(
      String source, List<TranscriptWord> words, boolean doubtful, List<FrameSpan> excerpts) {
    this(source, words, doubtful, excerpts, Languages.ENGLISH, LanguageSource.ASSUMED);
  }

  /** An English text of the whole utterance. */
  public UtteranceText(String source, List<TranscriptWord> words, boolean doubtful) {
    this(source, words, doubtful, List.of());
  }

  public boolean isPresent() {
    return !source.isEmpty();
  }

  /** Whether it is present, and is more than excerpts. */
  public boolean isWhole() {
    return isPresent() && excerpts.isEmpty();
  }

  /** Whether it tells what was said in the middle of a span. */
  public boolean covers(FrameSpan span) {
    return isWhole()
        || excerpts.stream()
            .anyMatch(part -> part.start() <= span.middle() && span.middle() < part.end());
  }

  public UtteranceText withWords(List<TranscriptWord> others) {
    return new UtteranceText(source, others, doubtful, excerpts, language, languageSource);
  }

  public UtteranceText withLanguage(String code, LanguageSource itsSource) {
    return new UtteranceText(source, words, doubtful, excerpts, code, itsSource);
  }

  /** Whether it came from a file of the user's. */
  public boolean isSupplied() {
    return source.equals(CAPTIONS) || source.equals(TRANSCRIPT);
  }

  /**
   * The text to show and to search. A user's own words come first, unless they leave out most of
   * what the recogniser heard.
   */
  public static UtteranceText preferred(UtteranceText supplied, UtteranceText recognised) {
    return supplied.isPresent() && 2 * supplied.words.size() >= recognised.words.size()
        ? supplied
        : recognised;
  }

  /** The terms that the words are indexed under. */
  List<String> terms() {
    return words.stream()
        .flatMap(word -> TextFolding.words(word.text()).stream())
        .filter(term -> term.length() <= MAX_TERM_LENGTH)
        .distinct()
        .toList();
  }

  /** {@code docs/index-format.md} has the layout. */
  public BytesRef toBytes() {
    var out = new ByteBuffersDataOutput();
    try {
      out.writeString(source);
      boolean english = language.equals(Languages.ENGLISH);
      out.writeByte(
          (byte)
              ((doubtful ? DOUBTFUL : 0)
                  | (excerpts.isEmpty() ? 0 : HAS_EXCERPTS)
                  | (english ? 0 : HAS_LANGUAGE)
                  | (LANGUAGE_SOURCES.indexOf(languageSource) << LANGUAGE_SOURCE_SHIFT)));
      if (!english) {
        out.writeString(language);
      }
      if (!excerpts.isEmpty()) {
        out.writeVInt(excerpts.size());
        for (FrameSpan excerpt : excerpts) {
          out.writeVInt(excerpt.start());
          out.writeVInt(excerpt.length());
        }
      }
      int start = 0;
      for (TranscriptWord word : words) {
        out.writeString(word.text());
        out.writeZInt(word.span().start() - start);
        start = word.span().start();
        out.writeVInt(word.span().length());
        out.writeByte(
            (byte)
                (word.hasProbability()
                    ? Math.round(PROBABILITY_STEPS * Math.min(word.probability(), 1))
                    : PROBABILITY_STEPS + 1));
        out.writeVInt(2 * word.phonemes().size() + (word.listed() ? 1 : 0));
        word.phonemes().forEach(phoneme -> out.writeByte((byte) phoneme.column()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("memory could not be written", e);
    }
    return new BytesRef(out.toArrayCopy());
  }

  /** Reads {@link #toBytes}. */
  public static UtteranceText of(BytesRef bytes) throws IOException {
    var in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    String source = in.readString();
    int flags = in.readByte();
    String language = (flags & HAS_LANGUAGE) == 0 ? Languages.ENGLISH : in.readString();
    List<FrameSpan> excerpts = new ArrayList<>();
    for (int left = (flags & HAS_EXCERPTS) == 0 ? 0 : in.readVInt(); left > 0; left--) {
      int start = in.readVInt();
      excerpts.add(new FrameSpan(start, start + in.readVInt()));
    }
    List<TranscriptWord> words = new ArrayList<>();
    for (int start = 0; !in.eof(); ) {
      String text = in.readString();
      start += in.readZInt();
      var span = new FrameSpan(start, start + in.readVInt());
      int steps = in.readByte() & 0xFF;
      int countAndListed = in.readVInt();
      List<Phoneme> phonemes = new ArrayList<>();
      while (phonemes.size() < countAndListed / 2) {
        phonemes.add(Phoneme.ALL.get(in.readByte()));
      }
      words.add(
          new TranscriptWord(
              text,
              TextFolding.letters(text),
              phonemes,
              countAndListed % 2 == 1,
              span,
              steps > PROBABILITY_STEPS
                  ? TranscriptWord.NO_PROBABILITY
                  : steps / (double) PROBABILITY_STEPS));
    }
    return new UtteranceText(
        source,
        words,
        (flags & DOUBTFUL) != 0,
        excerpts,
        language,
        LANGUAGE_SOURCES.get((flags >> LANGUAGE_SOURCE_SHIFT) & 3));
  }
}
