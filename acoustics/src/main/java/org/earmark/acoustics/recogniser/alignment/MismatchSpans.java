package org.earmark.acoustics.recogniser.alignment;

import java.util.ArrayList;
import java.util.List;
import org.earmark.spotter.FrameSpan;

/** Turns the gaps where a window's text is wrong into spans that can be decoded by themselves. */
final class MismatchSpans {
  /** A gap with less clear speech in a part holds no word there. */
  private static final int MIN_SPEECH_FRAMES = 10;

  /** A span grows to a pause of this length, since the decoder needs whole phrases. */
  private static final int PAUSE_FRAMES = 8;

  private static final int MAX_GROWTH_FRAMES = 150;

  private MismatchSpans() {}

  /** The mismatches in one part of a window, whose words are given. None cuts through a word. */
  static List<CheckedText.Mismatch> within(
      FrameSpan part, List<FrameSpan> gaps, List<CheckedText.Word> words, SpeechActivity activity) {
    List<FrameSpan> spans = words.stream().map(CheckedText.Word::span).toList();
    List<CheckedText.Mismatch> mismatches = new ArrayList<>();
    for (FrameSpan gap : gaps) {
      if (gap.start() > part.end() || gap.end() < part.start()) {
        continue;
      }
      var own = new FrameSpan(Math.max(gap.start(), part.start()), Math.min(gap.end(), part.end()));
      boolean hasSpeech = activity.clearFrames(own) >= MIN_SPEECH_FRAMES;
      if (hasSpeech) {
        FrameSpan speech = activity.trim(own).orElseThrow();
        var grown = new FrameSpan(growBack(speech, spans, part), growOn(speech, spans, part));
        add(new CheckedText.Mismatch(grown, true), mismatches);
      } else if (activity.clearFrames(gap) < MIN_SPEECH_FRAMES) {
        add(new CheckedText.Mismatch(own, false), mismatches);
      }
    }
    return mismatches;
  }

  /** Joins it with the earlier ones that it touches. */
  private static void add(CheckedText.Mismatch next, List<CheckedText.Mismatch> mismatches) {
    CheckedText.Mismatch joined = next;
    while (!mismatches.isEmpty()
        && mismatches.get(mismatches.size() - 1).span().end() >= joined.span().start()) {
      CheckedText.Mismatch last = mismatches.remove(mismatches.size() - 1);
      joined =
          new CheckedText.Mismatch(
              last.span().union(joined.span()), last.hasSpeech() || joined.hasSpeech());
    }
    mismatches.add(joined);
  }

  private static int growBack(FrameSpan speech, List<FrameSpan> words, FrameSpan part) {
    int start = speech.start();
    for (int n = words.size() - 1; n >= 0; n--) {
      FrameSpan word = words.get(n);
      int pause = start - word.end();
      if (pause >= PAUSE_FRAMES || (pause >= 0 && speech.start() - start > MAX_GROWTH_FRAMES)) {
        return start - Math.min(pause / 2, PAUSE_FRAMES);
      }
      start = Math.min(start, word.start());
    }
    return Math.max(start - PAUSE_FRAMES, part.start());
  }

  private static int growOn(FrameSpan speech, List<FrameSpan> words, FrameSpan part) {
    int end = speech.end();
    for (FrameSpan word : words) {
      int pause = word.start() - end;
      if (pause >= PAUSE_FRAMES || (pause >= 0 && end - speech.end() > MAX_GROWTH_FRAMES)) {
        return end + Math.min(pause / 2, PAUSE_FRAMES);
      }
      end = Math.max(end, word.end());
    }
    return Math.min(end + PAUSE_FRAMES, part.end());
  }
}
