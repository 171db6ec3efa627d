package org.earmark.indexer.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.language.analysis.Languages;
import org.earmark.spotter.ForcedAlignment;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Segment;
import org.earmark.spotter.text.TranscriptWord;

/** Times words in the utterances of one channel. Not thread-safe. */
final class ChannelAligner {
  /**
   * Some words with their times.
   *
   * @param fitting how many of them are heard
   */
  record Timed(int channel, List<TranscriptWord> words, int fitting) {}

  /** A word fits if its phonemes' mean confidence is above this, in nats. */
  private static final double MIN_FIT = -3;

  private static final double MAX_SILENCE_CONFIDENCE = -1;

  private final int channel;
  private final WordPronouncer pronouncer;

  /** By first frame. */
  private final NavigableMap<Integer, Utterance> utterances = new TreeMap<>();

  private final NavigableMap<Integer, TranscriptWord> recognised = new TreeMap<>();

  /** Takes at least one utterance. */
  ChannelAligner(List<StoredUtterance> stored, WordPronouncer pronouncer) {
    this.pronouncer = pronouncer;
    channel = stored.get(0).utterance().channel();
    for (StoredUtterance next : stored) {
      utterances.put(next.utterance().startFrame(), next.utterance());
      next.recognised().words().forEach(word -> recognised.put(word.span().start(), word));
    }
  }

  int channel() {
    return channel;
  }

  /**
   * By forced alignment with the stored confidences. An English word that is not heard gets an
   * empty span after the word before. In other languages the phonemes miss more of what is said, so
   * such words share the speech between their neighbours.
   *
   * @param next words that follow, which must not be taken for these
   * @param usual where the words are thought to lie
   */
  Timed bySound(
      List<String> words, List<String> next, String language, FrameSpan window, FrameSpan usual) {
    List<List<List<Phoneme>>> pronunciations =
        Stream.concat(words.stream(), next.stream())
            .map(word -> pronouncer.pronunciations(word, language))
            .toList();
    var search = new ForcedAlignment(pronunciations.stream().filter(p -> !p.isEmpty()).toList());
    within(window)
        .forEach(utterance -> search.add(utterance.speech(), utterance.startFrame(), window));
    Iterator<List<Segment>> aligned = search.finish().iterator();
    List<List<Segment>> segments =
        pronunciations.stream()
            .limit(words.size())
            .map(p -> p.isEmpty() ? List.<Segment>of() : aligned.next())
            .toList();
    List<FrameSpan> spans = new ArrayList<>();
    while (spans.size() < words.size()) {
      int first = spans.size();
      int end = first;
      while (end < words.size() && segments.get(end).isEmpty()) {
        end++;
      }
      Optional<FrameSpan> heard =
          end == words.size()
              ? Optional.empty()
              : segments.get(end).stream().map(Segment::span).reduce(FrameSpan::union);
      int to = heard.map(FrameSpan::start).orElse(usual.end());
      if (language.equals(Languages.ENGLISH)) {
        int at =
            first > 0
                ? spans.get(first - 1).end()
                : heard.map(FrameSpan::start).orElse(usual.start());
        spans.addAll(Collections.nCopies(end - first, new FrameSpan(at, at)));
      } else if (end > first) {
        int from = first > 0 ? spans.get(first - 1).end() : Math.min(usual.start(), to);
        var gap = new FrameSpan(from, Math.max(from, to));
        var times = new LetterTimes(words.subList(first, end), gap, List.of(), speechFrames(gap));
        IntStream.range(0, end - first).mapToObj(times::span).forEach(spans::add);
      }
      heard.ifPresent(spans::add);
    }
    return timed(words, language, spans::get, n -> fits(segments.get(n)));
  }

  /** By {@link LetterTimes}, for words that cannot be pronounced. */
  Timed byLetters(List<String> words, String language, FrameSpan window, FrameSpan usual) {
    int start = Math.min(Math.max(usual.start(), window.start()), usual.end());
    var times =
        new LetterTimes(
            words,
            new FrameSpan(start, usual.end()),
            List.copyOf(recognised.subMap(window.start(), window.end()).values()),
            speechFrames(window));
    return timed(words, language, times::span, times::isHeard);
  }

  /** In order. */
  int[] speechFrames(FrameSpan window) {
    return within(window).stream()
        .flatMapToInt(
            utterance ->
                IntStream.range(
                        Math.max(window.start(), utterance.startFrame()),
                        Math.min(window.end(), utterance.span().end()))
                    .filter(
                        t ->
                            utterance
                                    .speech()
                                    .confidences()
                                    .confidence(Phoneme.SIL.column(), t - utterance.startFrame())
                                < MAX_SILENCE_CONFIDENCE))
        .sorted()
        .distinct()
        .toArray();
  }

  /** The one or two utterances that hold a frame, or else the nearest. */
  List<Utterance> holders(int frame) {

    List<Utterance> near =
        Stream.concat(
                utterances.headMap(frame, true).descendingMap().values().stream().limit(2),
                utterances.tailMap(frame, false).values().stream().limit(1))
            .toList();
    ToIntFunction<Utterance> distance =
        u -> Math.max(0, Math.max(u.startFrame() - frame, frame + 1 - u.span().end()));
    List<Utterance> holding = near.stream().filter(u -> distance.applyAsInt(u) == 0).toList();
    return holding.isEmpty()
        ? List.of(Collections.min(near, Comparator.comparingInt(distance)))
        : holding;
  }

  private Timed timed(
      List<String> words, String language, IntFunction<FrameSpan> spans, IntPredicate fits) {
    return new Timed(
        channel,
        IntStream.range(0, words.size())
            .mapToObj(
                n ->
                    pronouncer.word(
                        words.get(n), language, spans.apply(n), TranscriptWord.NO_PROBABILITY))
            .toList(),
        (int) IntStream.range(0, words.size()).filter(fits).count());
  }

  private Collection<Utterance> within(FrameSpan window) {
    int from = Objects.requireNonNullElse(utterances.floorKey(window.start()), 0);
    return utterances.subMap(from, window.end()).values();
  }

  private boolean fits(List<Segment> phonemes) {
    return phonemes.stream()
            .mapToDouble(
                segment -> {
                  Utterance utterance = holders(segment.span().middle()).get(0);
                  int frame =
                      Math.max(
                          0,
                          Math.min(
                              segment.span().middle() - utterance.startFrame(),
                              utterance.speech().frames() - 1));
                  return utterance
                      .speech()
                      .confidences()
                      .confidence(segment.phoneme().column(), frame);
                })
            .average()
            .orElse(MIN_FIT)
        > MIN_FIT;
  }
}
