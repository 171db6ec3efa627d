package org.earmark.acoustics.recogniser.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.earmark.spotter.FrameSpan;

/** Gives every word a span inside one part of a window, also those that the alignment skipped. */
final class WordTimes {
  private static final int USUAL_PHONEME_FRAMES = 4;

  private WordTimes() {}

  /** The words of each part, in order, without overlaps and none empty. */
  static List<List<CheckedText.Word>> assign(
      List<WordFit> words, SpeechActivity activity, List<FrameSpan> parts) {
    List<FrameSpan> spans = interpolate(words, activity, parts.get(parts.size() - 1).end());
    List<CheckedText.Word> timed = new ArrayList<>();
    for (int n = 0; n < words.size(); n++) {
      WordFit fit = words.get(n);
      timed.add(
          new CheckedText.Word(
              fit.word().text(), fit.word().probability(), spans.get(n), fit.fits()));
    }
    return divide(timed, parts);
  }

  /** The same for words that have a span. */
  static List<List<CheckedText.Word>> divide(List<CheckedText.Word> words, List<FrameSpan> parts) {
    List<List<CheckedText.Word>> byPart = new ArrayList<>();
    int next = 0;
    for (int n = 0; n < parts.size(); n++) {
      boolean last = n + 1 == parts.size();
      int limit = last ? Integer.MAX_VALUE : (parts.get(n).end() + parts.get(n + 1).start()) / 2;
      int first = next;
      while (next < words.size() && words.get(next).span().middle() < limit) {
        next++;
      }
      byPart.add(separate(words.subList(first, next), parts.get(n)));
    }
    return byPart;
  }

  /** Each run of skipped words shares a span between its neighbours, by the words' lengths. */
  private static List<FrameSpan> interpolate(
      List<WordFit> words, SpeechActivity activity, int frames) {
    List<FrameSpan> spans = new ArrayList<>();
    for (int first = 0; first < words.size(); first = spans.size()) {
      Optional<FrameSpan> aligned = words.get(first).span();
      if (aligned.isPresent()) {
        spans.add(aligned.get());
        continue;
      }
      int end = first;
      int total = 0;
      for (; end < words.size() && words.get(end).span().isEmpty(); end++) {
        total += length(words.get(end));
      }
      var gap =
          new FrameSpan(
              first == 0 ? 0 : spans.get(first - 1).end(),
              end == words.size() ? frames : words.get(end).span().orElseThrow().start());
      boolean opensSentence =
          end < words.size()
              && (first == 0 || words.get(first - 1).word().text().matches(".*[.?!]"));
      FrameSpan shared = place(total * USUAL_PHONEME_FRAMES, gap, opensSentence, activity);
      int before = 0;
      for (WordFit word : words.subList(first, end)) {
        int start = shared.start() + shared.length() * before / total;
        before += length(word);
        spans.add(new FrameSpan(start, shared.start() + shared.length() * before / total));
      }
    }
    return spans;
  }

  /** Takes the speech in a gap. Without any, it stays beside the rest of its sentence. */
  private static FrameSpan place(
      int usualFrames, FrameSpan gap, boolean opensSentence, SpeechActivity activity) {
    Optional<FrameSpan> speech = activity.trim(gap);
    FrameSpan room = speech.orElse(gap);
    int length = Math.min(room.length(), speech.isPresent() ? 3 * usualFrames : usualFrames);
    int start = opensSentence ? room.end() - length : room.start();
    return new FrameSpan(start, start + length);
  }

  private static int length(WordFit word) {
    return Math.max(word.phonemes(), 1);
  }

  /** Moves edges so that each word has a frame of its own. Words beyond one a frame are dropped. */
  private static List<CheckedText.Word> separate(List<CheckedText.Word> words, FrameSpan part) {
    int count = Math.min(words.size(), part.length());
    List<CheckedText.Word> separated = new ArrayList<>();
    int end = part.start();
    for (int n = 0; n < count; n++) {
      FrameSpan span = words.get(n).span();
      int latestEnd = part.end() - (count - 1 - n);
      int start = Math.min(Math.max(span.start(), end), latestEnd - 1);
      end = Math.min(Math.max(span.end(), start + 1), latestEnd);
      separated.add(words.get(n).at(new FrameSpan(start, end)));
    }
    return separated;
  }
}
