package org.earmark.indexer.transcription;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.earmark.acoustics.recogniser.Transcription;
import org.earmark.indexer.format.LanguageSource;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.text.WordPronouncer;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;
import org.jspecify.annotations.Nullable;

/** Puts the second pass's results into stored utterances. Not thread-safe. */
final class ResultMerger {
  private final Engine engine;
  private final LanguageSource languageSource;
  private final WordPronouncer pronouncer = new WordPronouncer();

  ResultMerger(Engine engine, LanguageSource languageSource) {
    this.languageSource = languageSource;
    this.engine = engine;
  }

  /** The utterance with its own result, or else with those of the recording's excerpts in it. */
  StoredUtterance merge(
      StoredUtterance stored, @Nullable Transcription own, List<Transcription> excerpts) {
    // An upgrade may have cut the recording anew since this utterance was read.
    if (own != null && own.utterance().span().equals(stored.utterance().span())) {
      StoredUtterance withText =
          stored.withRecognised(
              new UtteranceText(engine.label(), words(own), own.doubtful())
                  .withLanguage(own.language(), languageSource));
      return engine.spotter().isPresent()
          ? withText.withSpeech(own.utterance(), engine.networkId())
          : withText;
    }
    StoredUtterance merged = stored;
    for (Transcription excerpt : excerpts) {
      if (!stored.recognised().isWhole()
          && excerpt.utterance().channel() == stored.utterance().channel()
          && excerpt.utterance().span().overlap(stored.utterance().span()) > 0) {
        merged = withExcerpt(merged, excerpt);
      }
    }
    return merged;
  }

  /** The utterance keeps its network's id, since most of its confidences are still that one's. */
  private StoredUtterance withExcerpt(StoredUtterance stored, Transcription excerpt) {
    StoredUtterance spliced =
        stored.withSpeech(
            SpeechFrames.splice(stored.utterance(), excerpt.utterance()), stored.network());
    List<TranscriptWord> heard = words(excerpt);
    if (excerpt.doubtful() && heard.isEmpty()) {
      return spliced;
    }
    // Where the decoder skipped speech, the lack of a word must not count against a hit.
    FrameSpan covered =
        excerpt.doubtful()
            ? heard.stream().map(TranscriptWord::span).reduce(FrameSpan::union).orElseThrow()
            : excerpt.utterance().span();
    UtteranceText old = stored.recognised();
    List<TranscriptWord> words =
        Stream.concat(
                old.words().stream().filter(word -> !holds(covered, word)),
                heard.stream().filter(word -> holds(stored.utterance().span(), word)))
            .sorted(Comparator.comparingInt(word -> word.span().start()))
            .toList();
    List<FrameSpan> spans =
        FrameSpan.joined(Stream.concat(old.excerpts().stream(), Stream.of(covered)).toList());
    return spliced.withRecognised(
        new UtteranceText(
            engine.label(),
            words,
            old.doubtful() || excerpt.doubtful(),
            spans,
            heard.isEmpty() && old.isPresent() ? old.language() : excerpt.language(),
            languageSource));
  }

  private List<TranscriptWord> words(Transcription result) {
    return result.words().stream()
        .map(word -> pronouncer.word(word.text(), word.language(), word.span(), word.probability()))
        .toList();
  }

  private static boolean holds(FrameSpan span, TranscriptWord word) {
    return span.start() <= word.span().middle() && word.span().middle() < span.end();
  }
}
