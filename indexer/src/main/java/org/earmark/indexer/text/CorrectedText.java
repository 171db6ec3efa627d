package org.earmark.indexer.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.Correction;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/** Lays people's corrections over the recognised or supplied words of a recording. */
public final class CorrectedText {
  private final List<StoredUtterance> utterances = new ArrayList<>();
  private final WordPronouncer pronouncer = new WordPronouncer();

  private CorrectedText(List<StoredUtterance> stored) {
    utterances.addAll(stored);
  }

  /** The utterances with these corrections, applied in order, in place of any that they had. */
  public static List<StoredUtterance> apply(
      Recording recording, List<StoredUtterance> utterances, List<Correction> corrections) {
    var text =
        new CorrectedText(
            utterances.stream().map(stored -> stored.withCorrected(UtteranceText.NONE)).toList());
    for (Correction correction : corrections) {
      // A file of another length may hold other speech at the same time.
      if (correction.place().hasLengthOf(recording) || text.isHeard(correction)) {
        text.apply(correction);
      }
    }
    return text.utterances;
  }

  /** The utterances with one more correction. */
  public static List<StoredUtterance> add(List<StoredUtterance> utterances, Correction correction) {
    var text = new CorrectedText(utterances);
    text.apply(correction);
    return text.utterances;
  }

  private boolean isHeard(Correction correction) {
    List<StoredUtterance> there =
        utterances.stream()
            .filter(
                stored ->
                    stored.utterance().channel() == correction.place().channel()
                        && stored.utterance().span().overlap(correction.place().span()) > 0)
            .toList();
    return Stream.of(correction.text(), correction.was())
        .filter(text -> !there.isEmpty() && !text.isEmpty())
        .flatMap(text -> new CueAligner(there).cuesOf(text).stream())
        .flatMap(captions -> captions.cues().stream())
        .anyMatch(cue -> 2 * cue.span().overlap(correction.place().span()) > cue.span().length());
  }

  private void apply(Correction correction) {
    int channel = correction.place().channel();
    FrameSpan span = correction.place().span();
    String language = SpokenLanguages.near(utterances, channel, span);
    Map<Integer, List<TranscriptWord>> added = new HashMap<>();
    for (Correction.Word word : correction.words()) {
      TranscriptWord timed =
          pronouncer.word(word.text(), language, word.span(), TranscriptWord.NO_PROBABILITY);
      holders(channel, word.span().middle())
          .forEach(n -> added.computeIfAbsent(n, absent -> new ArrayList<>()).add(timed));
    }
    List<String> was = Correction.split(correction.was());
    for (int n = 0; n < utterances.size(); n++) {
      if (utterances.get(n).utterance().channel() == channel) {
        replace(n, span, was, added.getOrDefault(n, List.of()));
      }
    }
  }

  private void replace(int index, FrameSpan span, List<String> was, List<TranscriptWord> added) {
    StoredUtterance stored = utterances.get(index);
    UtteranceText text = stored.text();
    List<TranscriptWord> old = text.words();
    boolean apart =
        old.isEmpty()
            || old.get(0).span().start() > span.end()
            || old.get(old.size() - 1).span().end() < span.start();
    if (added.isEmpty() && apart) {
      return;
    }
    WordRun run = WordRun.in(old, span, was);
    List<TranscriptWord> words = new ArrayList<>(old);
    run.of(words).clear();
    words.addAll(run.from(), added);
    if (!words.equals(old)) {
      String source = text.isPresent() ? text.source() : UtteranceText.TRANSCRIPT;
      utterances.set(
          index,
          stored.withCorrected(
              new UtteranceText(
                  source,
                  words,
                  text.doubtful(),
                  text.excerpts(),
                  text.language(),
                  text.languageSource())));
    }
  }

  /** The indexes of the channel's utterances that hold a frame, or else of the nearest. */
  private List<Integer> holders(int channel, int frame) {
    List<Integer> nearest = new ArrayList<>();
    int least = Integer.MAX_VALUE;
    for (int n = 0; n < utterances.size(); n++) {
      Utterance utterance = utterances.get(n).utterance();
      int distance =
          Math.max(0, Math.max(utterance.startFrame() - frame, frame + 1 - utterance.span().end()));
      if (utterance.channel() == channel && (distance < least || distance == 0)) {
        if (distance < least) {
          nearest.clear();
        }
        least = distance;
        nearest.add(n);
      }
    }
    return nearest;
  }
}
