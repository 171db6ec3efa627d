package org.earmark.indexer.text;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.annotation.Correction;
import org.earmark.spotter.ForcedAlignment;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Segment;

/** Times the words of a correction by forced alignment with the stored confidences. */
public final class CorrectionAligner {
  private CorrectionAligner() {}

  /**
   * Returns the words in order, all inside the window.
   *
   * @param utterances of one channel, in the order of time
   * @param replaced where the old words lay. If the new ones are not heard, as with a name whose
   *     spelling misleads or a language that cannot be pronounced, they share it by their lengths
   */
  public static List<Correction.Word> align(
      List<String> words,
      String language,
      List<Utterance> utterances,
      FrameSpan window,
      FrameSpan replaced) {
    var pronouncer = new WordPronouncer();
    List<List<List<Phoneme>>> pronunciations =
        words.stream().map(word -> pronouncer.pronunciations(word, language)).toList();
    var search =
        new ForcedAlignment(pronunciations.stream().filter(ways -> !ways.isEmpty()).toList());
    utterances.stream()
        .filter(utterance -> utterance.span().overlap(window) > 0)
        .forEach(utterance -> search.add(utterance.speech(), utterance.startFrame(), window));
    List<List<Segment>> aligned = search.finish();
    if (aligned.isEmpty() || aligned.stream().anyMatch(List::isEmpty)) {
      return spread(words, replaced);
    }
    List<Correction.Word> timed = new ArrayList<>();
    Iterator<List<Segment>> heard = aligned.iterator();
    int end = aligned.get(0).get(0).span().start();
    for (int n = 0; n < words.size(); n++) {
      FrameSpan span =
          pronunciations.get(n).isEmpty()
              ? new FrameSpan(end, end)
              : heard.next().stream().map(Segment::span).reduce(FrameSpan::union).orElseThrow();
      timed.add(word(words.get(n), Math.max(span.start(), window.start()), span.end(), window));
      end = span.end();
    }
    return timed;
  }

  private static List<Correction.Word> spread(List<String> words, FrameSpan span) {
    long total = words.stream().mapToLong(String::length).sum();
    List<Correction.Word> timed = new ArrayList<>();
    long before = 0;
    for (String word : words) {
      int start = span.start() + (int) (span.length() * before / total);
      before += word.length();
      timed.add(word(word, start, span.start() + (int) (span.length() * before / total), span));
    }
    return timed;
  }

  private static Correction.Word word(String text, int start, int end, FrameSpan window) {
    var span =
        new FrameSpan(Math.min(start, window.end()), Math.min(Math.max(end, start), window.end()));
    return new Correction.Word(text, span.startSeconds(), span.endSeconds());
  }
}
