package org.earmark.acoustics.recogniser.alignment;

import java.util.ArrayList;
import java.util.List;
import org.earmark.acoustics.recogniser.whisper.Vocabulary;
import org.earmark.language.analysis.Languages;
import org.earmark.spotter.FrameSpan;

/**
 * Holds a window's English text against its phoneme confidences.
 *
 * <p>Runs of words that fit the phonemes are anchors. What lies between two anchors is a mismatch
 * if it has speech without words, words without speech, or many words that do not fit. There, the
 * words that were not said are dropped. Elsewhere a word that fits badly is only misheard or
 * mumbled, and stays. Words that are far from any clear speech are dropped everywhere.
 */
public final class TextChecker {
  /** Shorter runs of fitting words are found by chance in any speech. */
  private static final int MIN_ANCHOR_PHONEMES = 6;

  /** Words of one anchor have fewer frames than this between them. */
  private static final int MAX_ANCHOR_GAP = 15;

  /** Less clear speech than this without words is a hesitation, which Whisper leaves out. */
  private static final int MIN_SKIPPED_FRAMES = 30;

  /** Even rapid speech takes this long for a phoneme. */
  private static final int MIN_PHONEME_FRAMES = 2;

  /** So many phonemes beside an anchor may be swallowed without a trace. */
  private static final int MAX_SWALLOWED_PHONEMES = 5;

  private static final int MIN_MISFIT_WORDS = 6;

  /** In a mismatch, a word that does not fit stays only if the decoder is this sure of it. */
  private static final double MIN_UNCONFIRMED_PROBABILITY = 0.5;

  /** Any word fits the flat confidences of noise and music, so an anchor needs clear phonemes. */
  private static final double MIN_ANCHOR_CLEAR_SHARE = 0.3;

  /** Any other word needs so many clear frames, in it or within so many frames of it. */
  private static final int MIN_NEARBY_CLEAR = 5;

  private static final int NEARBY_FRAMES = 20;
  private static final double LOW_PROBABILITY = 0.2;

  private final List<WordFit> fits;
  private final SpeechActivity activity;
  private final int frames;

  private final List<WordFit> kept = new ArrayList<>();
  private final List<FrameSpan> mismatches = new ArrayList<>();

  private TextChecker(List<Vocabulary.Word> words, List<float[]> rows) {
    fits = WordFit.align(words, rows, Languages.ENGLISH);
    activity = new SpeechActivity(rows);
    frames = rows.size();
  }

  /**
   * Gives the text of each part of a window, in the window's frames.
   *
   * @param rows the window's natural log-probabilities
   * @param parts in order, none empty. No word or mismatch crosses their edges
   */
  public static List<CheckedText> check(
      List<Vocabulary.Word> words, List<float[]> rows, List<FrameSpan> parts) {
    var checker = new TextChecker(words, rows);
    checker.walkAnchors();
    List<List<CheckedText.Word>> timed = WordTimes.assign(checker.kept, checker.activity, parts);
    List<CheckedText> texts = new ArrayList<>();
    for (int n = 0; n < parts.size(); n++) {
      List<CheckedText.Word> own = timed.get(n);
      texts.add(
          new CheckedText(
              own, MismatchSpans.within(parts.get(n), checker.mismatches, own, checker.activity)));
    }
    return texts;
  }

  private void walkAnchors() {
    int settled = 0;
    for (int first = 0, end; first < fits.size(); first = end) {
      end = first + 1;
      while (end < fits.size()
          && fits.get(first).fits()
          && fits.get(end).fits()
          && spanOf(end).start() - spanOf(end - 1).end() < MAX_ANCHOR_GAP) {
        end++;
      }
      if (isAnchor(first, end)) {
        review(settled, first);
        kept.addAll(fits.subList(first, end));
        settled = end;
      }
    }
    review(settled, fits.size());
  }

  /** Judges the words between two anchors, and the frames between those anchors. */
  private void review(int first, int end) {
    List<WordFit> words = fits.subList(first, end);
    var gap =
        new FrameSpan(
            first == 0 ? 0 : spanOf(first - 1).end(),
            end == fits.size() ? frames : spanOf(end).start());
    List<WordFit> misfits = words.stream().filter(word -> !word.fits()).toList();
    boolean wrong = misfits.size() >= MIN_MISFIT_WORDS && 2 * misfits.size() > words.size();
    boolean mismatch = wrong || skipsSpeech(words, gap) || lacksSpeech(words, gap);
    boolean inNoise = words.size() == fits.size() || words.stream().anyMatch(this::isInNoise);
    List<WordFit> said =
        words.stream()
            .filter(word -> word.span().isPresent() || !(mismatch || inNoise))
            .filter(word -> !isInNoise(word) && (!mismatch || isPlausible(word)))
            .toList();
    kept.addAll(said);
    if (mismatch) {
      mismatches.add(gap);
    }
  }

  private boolean isAnchor(int first, int end) {
    if (!fits.get(first).fits() || phonemes(fits.subList(first, end)) < MIN_ANCHOR_PHONEMES) {
      return false;
    }
    FrameSpan span = spanOf(first).union(spanOf(end - 1));
    return activity.clearFrames(span) >= MIN_ANCHOR_CLEAR_SHARE * span.length();
  }

  private boolean skipsSpeech(List<WordFit> words, FrameSpan gap) {
    int unexplained = activity.clearFrames(gap);
    for (WordFit word : words) {
      unexplained -=
          word.span().map(activity::clearFrames).orElse(word.phonemes() * MIN_PHONEME_FRAMES);
    }
    return unexplained >= MIN_SKIPPED_FRAMES;
  }

  private boolean lacksSpeech(List<WordFit> words, FrameSpan gap) {
    int needed = (phonemes(words) - MAX_SWALLOWED_PHONEMES) * MIN_PHONEME_FRAMES;
    return needed > activity.speechFrames(gap);
  }

  private boolean isPlausible(WordFit word) {
    return word.span().filter(this::isMostlySpeech).isPresent()
        && (word.fits() || word.word().probability() >= MIN_UNCONFIRMED_PROBABILITY);
  }

  /** Whether a word was aligned where there is no clear speech. A doubtful word needs more. */
  private boolean isInNoise(WordFit word) {
    int needed =
        word.word().probability() < LOW_PROBABILITY ? 3 * MIN_NEARBY_CLEAR : MIN_NEARBY_CLEAR;
    return word.span()
        .filter(span -> activity.clearFrames(span.widen(NEARBY_FRAMES)) < needed)
        .isPresent();
  }

  private boolean isMostlySpeech(FrameSpan span) {
    return 2 * activity.speechFrames(span) >= span.length();
  }

  private FrameSpan spanOf(int word) {
    return fits.get(word).span().orElseThrow();
  }

  private static int phonemes(List<WordFit> words) {
    return words.stream().mapToInt(WordFit::phonemes).sum();
  }
}
