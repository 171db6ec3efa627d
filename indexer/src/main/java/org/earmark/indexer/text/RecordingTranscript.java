package org.earmark.indexer.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/**
 * A whole recording's words, each once, in the order of time.
 *
 * @param untranscribed the spans of speech that have no text yet
 */
public record RecordingTranscript(List<Word> words, List<FrameSpan> untranscribed) {
  /** A word, with its channel and with what its utterance's text says of it. */
  public record Word(TranscriptWord word, int channel, String source, boolean doubtful) {}

  /** Where two utterances overlap, each gives the words of its own half of the overlap. */
  public static RecordingTranscript of(List<StoredUtterance> utterances) {
    List<StoredUtterance> withText =
        utterances.stream()
            .filter(stored -> stored.text().isPresent())
            .sorted(
                Comparator.<StoredUtterance>comparingInt(s -> s.utterance().channel())
                    .thenComparingInt(s -> s.utterance().startFrame()))
            .toList();
    List<Word> words = new ArrayList<>();
    for (int n = 0; n < withText.size(); n++) {
      StoredUtterance own = withText.get(n);
      int from = n == 0 ? 0 : middleOfOverlap(withText.get(n - 1), own).orElse(0);
      int to =
          n + 1 == withText.size()
              ? Integer.MAX_VALUE
              : middleOfOverlap(own, withText.get(n + 1)).orElse(Integer.MAX_VALUE);
      for (TranscriptWord word : own.text().words()) {
        if (word.span().middle() >= from && word.span().middle() < to) {
          words.add(
              new Word(
                  word, own.utterance().channel(), own.text().source(), own.text().doubtful()));
        }
      }
    }
    words.sort(Comparator.comparingInt(word -> word.word().span().start()));
    return new RecordingTranscript(
        words,
        utterances.stream()
            .filter(stored -> !stored.text().isPresent())
            .map(stored -> stored.utterance().span())
            .toList());
  }

  private static OptionalInt middleOfOverlap(StoredUtterance earlier, StoredUtterance later) {
    Utterance a = earlier.utterance();
    Utterance b = later.utterance();
    return a.channel() == b.channel() && a.span().overlap(b.span()) > 0
        ? OptionalInt.of((b.startFrame() + a.span().end()) / 2)
        : OptionalInt.empty();
  }
}
