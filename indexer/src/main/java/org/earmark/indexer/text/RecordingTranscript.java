package org.earmark.indexer.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.language.analysis.Languages;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/**
 * A whole recording's words, each once, in the order of time.
 *
 * @param untranscribed the spans of speech that have no text yet, or only excerpts
 */
public record RecordingTranscript(List<Word> words, List<FrameSpan> untranscribed) {
  /** A word, with its channel and with what its utterance's text says of it. */
  public record Word(
      TranscriptWord word, int channel, String source, boolean doubtful, String language) {
    /** An English one. */
    public Word(TranscriptWord word, int channel, String source, boolean doubtful) {
      this(word, channel, source, doubtful, Languages.ENGLISH);
    }
  }

  /** Whisper's codes of the words' languages, the most spoken first. */
  public List<String> languages() {
    Map<String, Integer> frames = new TreeMap<>();
    words.forEach(word -> frames.merge(word.language(), word.word().span().length(), Integer::sum));
    return frames.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  public static RecordingTranscript of(List<StoredUtterance> utterances) {
    return ofPassages(
        TranscriptPassage.withoutRepeats(utterances.stream().map(TranscriptPassage::of).toList()));
  }

  /** From passages that are {@link TranscriptPassage#withoutRepeats without repeats}. */
  public static RecordingTranscript ofPassages(List<TranscriptPassage> passages) {
    List<Word> words = new ArrayList<>();
    for (TranscriptPassage passage : passages) {
      UtteranceText text = passage.text();
      text.words()
          .forEach(
              word ->
                  words.add(
                      new Word(
                          word,
                          passage.channel(),
                          text.source(),
                          text.doubtful(),
                          text.language())));
    }
    words.sort(
        Comparator.<Word>comparingInt(word -> word.word().span().start())
            .thenComparingInt(Word::channel));
    return new RecordingTranscript(
        words,
        passages.stream()
            .filter(passage -> !passage.text().isWhole())
            .map(TranscriptPassage::span)
            .toList());
  }
}
