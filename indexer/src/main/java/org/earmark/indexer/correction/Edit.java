package org.earmark.indexer.correction;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.Annotation;
import org.earmark.indexer.annotation.Correction;
import org.earmark.indexer.annotation.Place;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.text.CorrectionAligner;
import org.earmark.indexer.text.SpokenLanguages;
import org.earmark.indexer.text.TranscriptPassage;
import org.earmark.indexer.text.WordRun;
import org.earmark.language.analysis.Spacing;
import org.earmark.language.analysis.WordBreaks;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/**
 * A wish to replace the words in a span.
 *
 * @param was the words that the person saw there
 */
public record Edit(Recording recording, int channel, FrameSpan span, String was, String text) {
  public static final int MAX_SECONDS = 60;

  public static final int MAX_CHARACTERS = 2000;

  /** New words may reach this far into the pauses beside the old ones. */
  private static final int SLACK_FRAMES = FrameSpan.FRAMES_PER_SECOND;

  /** What became of an edit. */
  public sealed interface Outcome {}

  /** The text reads as wished. There is no correction if it did already. */
  public record Done(Optional<Correction> correction) implements Outcome {}

  /** Nothing was changed, because the words there are not those that the person saw. */
  public record Conflict(String current) implements Outcome {}

  /** Nothing was changed, because the index has no speech near the span. */
  public record NoSpeech() implements Outcome {}

  /** Compares this edit with the present text, and makes its correction. It stores nothing. */
  Outcome outcome(List<StoredUtterance> stored, String author, Instant time) {
    List<Utterance> speech =
        stored.stream()
            .map(StoredUtterance::utterance)
            .filter(utterance -> utterance.channel() == channel)
            .toList();
    List<TranscriptWord> words =
        TranscriptPassage.words(
            TranscriptPassage.withoutRepeats(stored.stream().map(TranscriptPassage::of).toList()),
            channel);
    List<String> wanted = WordBreaks.split(text);
    List<String> seen = WordBreaks.split(was);
    WordRun run = WordRun.in(words, span, seen);
    // In a script without spaces, it does not matter where the words were cut.
    String present = Spacing.join(WordBreaks.split(run.text(words)));
    if (present.equals(Spacing.join(wanted))) {
      return new Done(Optional.empty());
    }
    if (!present.equals(Spacing.join(seen))) {
      return new Conflict(present);
    }
    if (seen.isEmpty()
        && speech.stream().noneMatch(utterance -> utterance.span().overlap(span) > 0)) {
      return new NoSpeech();
    }
    // Equal words at both ends are left alone. One old word stays in the run, to give an inserted
    // word a place.
    List<String> old = run.texts(words);
    int most = Math.min(old.size() - 1, wanted.size());
    int head = 0;
    while (head < most && old.get(head).equals(wanted.get(head))) {
      head++;
    }
    int tail = 0;
    while (head + tail < most
        && old.get(old.size() - 1 - tail).equals(wanted.get(wanted.size() - 1 - tail))) {
      tail++;
    }
    var changed = new WordRun(run.from() + head, run.to() - tail);
    FrameSpan replaced =
        changed.of(words).stream().map(TranscriptWord::span).reduce(FrameSpan::union).orElse(span);
    List<Correction.Word> timed =
        CorrectionAligner.align(
            wanted.subList(head, wanted.size() - tail),
            SpokenLanguages.near(stored, channel, replaced),
            speech,
            window(words, changed, replaced),
            replaced);
    FrameSpan span = timed.stream().map(Correction.Word::span).reduce(replaced, FrameSpan::union);
    return new Done(
        Optional.of(
            new Correction(
                Annotation.newId(),
                Place.of(recording, channel, span),
                changed.text(words),
                timed,
                author,
                time)));
  }

  /** The replaced words' span, and the pauses beside it. */
  private static FrameSpan window(List<TranscriptWord> words, WordRun run, FrameSpan replaced) {
    FrameSpan wide = replaced.widen(SLACK_FRAMES);
    int start = run.from() == 0 ? 0 : words.get(run.from() - 1).span().end();
    int end = run.to() == words.size() ? wide.end() : words.get(run.to()).span().start();
    return new FrameSpan(
        Math.min(Math.max(start, wide.start()), replaced.start()),
        Math.max(Math.min(end, wide.end()), replaced.end()));
  }
}
