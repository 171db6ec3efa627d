package org.earmark.indexer.text;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Captions;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.spotter.ForcedAlignment;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Segment;
import org.earmark.spotter.text.TranscriptWord;

/**
 * Times the words of a user's captions or transcript, by forced alignment with the stored
 * confidences. Every word is kept: one that is not heard gets an empty span after the word before.
 */
public final class CueAligner {
  /** Captions run early or late. */
  private static final int SLACK_FRAMES = 2 * FrameSpan.FRAMES_PER_SECOND;

  /** A text without times is shown in cues of this many words. */
  private static final int WORDS_PER_CUE = 12;

  /** A word fits if its phonemes' mean confidence is above this, in nats. */
  private static final double MIN_FIT = -3;

  /** About this many cues are enough to tell whether captions fit the speech. */
  private static final int SAMPLED_CUES = 50;

  /**
   * A cue is aligned with this many of the next cue's words, or its last could take their place.
   */
  private static final int FOLLOWING_WORDS = 3;

  private record Timed(int channel, List<TranscriptWord> words, int fitting) {}

  private final WordPronouncer pronouncer = new WordPronouncer();

  /** By channel, and then by first frame. */
  private final Map<Integer, NavigableMap<Integer, Utterance>> channels = new TreeMap<>();

  public CueAligner(List<StoredUtterance> utterances) {
    for (StoredUtterance stored : utterances) {
      channels
          .computeIfAbsent(stored.utterance().channel(), c -> new TreeMap<>())
          .put(stored.utterance().startFrame(), stored.utterance());
    }
  }

  /** The utterances with the cues' words in place of any that were supplied before. */
  public static List<StoredUtterance> attach(
      List<StoredUtterance> utterances, Captions captions, String source) {
    Map<Utterance, List<TranscriptWord>> words =
        utterances.isEmpty() ? Map.of() : new CueAligner(utterances).byUtterance(captions);
    return utterances.stream()
        .map(
            stored -> {
              List<TranscriptWord> own = words.get(stored.utterance());
              return stored.withSupplied(
                  own == null ? UtteranceText.NONE : new UtteranceText(source, own, false));
            })
        .toList();
  }

  /** Cues for a text without times. Empty unless half of its words are heard. */
  public Optional<Captions> cuesOf(String text) {
    Timed timed = align(text, "", channel -> new FrameSpan(0, Integer.MAX_VALUE), 0);
    if (timed.words().isEmpty() || 2 * timed.fitting() < timed.words().size()) {
      return Optional.empty();
    }
    List<Captions.Cue> cues = new ArrayList<>();
    for (int first = 0; first < timed.words().size(); first += WORDS_PER_CUE) {
      List<TranscriptWord> words =
          timed.words().subList(first, Math.min(first + WORDS_PER_CUE, timed.words().size()));
      cues.add(
          new Captions.Cue(
              words.get(0).span().union(words.get(words.size() - 1).span()),
              words.stream().map(TranscriptWord::text).collect(joining(" "))));
    }
    return Optional.of(new Captions(cues));
  }

  /** Whether half of the words of some captions are heard at their times. */
  public boolean fits(Captions captions) {
    int words = 0;
    int fitting = 0;
    int step = Math.max(1, captions.cues().size() / SAMPLED_CUES);
    for (int n = 0; n < captions.cues().size(); n += step) {
      Captions.Cue cue = captions.cues().get(n);
      Timed timed = align(cue.text(), "", channel -> cue.span().widen(SLACK_FRAMES), 0);
      words += timed.words().size();
      fitting += timed.fitting();
    }
    return words > 0 && 2 * fitting >= words;
  }

  private Map<Utterance, List<TranscriptWord>> byUtterance(Captions captions) {
    Map<Utterance, List<TranscriptWord>> words = new HashMap<>();
    Map<Integer, Integer> ends = new HashMap<>();
    List<Captions.Cue> cues = captions.cues();
    for (int n = 0; n < cues.size(); n++) {
      Captions.Cue cue = cues.get(n);
      FrameSpan wide = cue.span().widen(SLACK_FRAMES);
      boolean followed = n + 1 < cues.size() && cues.get(n + 1).span().start() < wide.end();
      // A cue's words come after those of the cue before it, unless that one ran past its middle.
      Timed timed =
          align(
              cue.text(),
              followed ? cues.get(n + 1).text() : "",
              channel ->
                  new FrameSpan(
                      Math.max(
                          wide.start(),
                          Math.min(ends.getOrDefault(channel, 0), cue.span().middle())),
                      wide.end()),
              cue.span().start());
      for (TranscriptWord word : timed.words()) {
        ends.merge(timed.channel(), word.span().end(), Math::max);
        holders(timed.channel(), word.span().middle())
            .forEach(
                utterance -> words.computeIfAbsent(utterance, u -> new ArrayList<>()).add(word));
      }
    }
    return words;
  }

  /**
   * On the channel where the most words fit. Words before the first that is heard start at a frame.
   */
  private Timed align(
      String text, String following, IntFunction<FrameSpan> windows, int startFrame) {
    List<String> words = wordsOf(text).toList();
    List<String> next = wordsOf(following).limit(FOLLOWING_WORDS).toList();
    return channels.keySet().stream()
        .map(channel -> align(words, next, channel, windows.apply(channel), startFrame))
        .max(Comparator.comparingInt(Timed::fitting))
        .orElse(new Timed(0, List.of(), 0));
  }

  private static Stream<String> wordsOf(String text) {
    return Stream.of(text.split("[\\h\\v\\p{Cc}]+")).filter(word -> !word.isEmpty());
  }

  private Timed align(
      List<String> words, List<String> next, int channel, FrameSpan window, int startFrame) {
    List<List<List<Phoneme>>> pronunciations =
        Stream.concat(words.stream(), next.stream()).map(pronouncer::pronunciations).toList();
    var search = new ForcedAlignment(pronunciations.stream().filter(p -> !p.isEmpty()).toList());
    NavigableMap<Integer, Utterance> own = Objects.requireNonNull(channels.get(channel));
    int from = Objects.requireNonNullElse(own.floorKey(window.start()), 0);
    for (Utterance utterance : own.subMap(from, window.end()).values()) {
      search.add(utterance.speech(), utterance.startFrame(), window);
    }
    Iterator<List<Segment>> aligned = search.finish().iterator();
    List<List<Segment>> segments =
        pronunciations.stream()
            .map(p -> p.isEmpty() ? List.<Segment>of() : aligned.next())
            .toList();
    int end =
        segments.stream()
            .limit(words.size())
            .flatMap(List::stream)
            .mapToInt(s -> s.span().start())
            .findFirst()
            .orElse(startFrame);
    List<TranscriptWord> timed = new ArrayList<>();
    int fitting = 0;
    for (int n = 0; n < words.size(); n++) {
      FrameSpan span =
          segments.get(n).stream()
              .map(Segment::span)
              .reduce(FrameSpan::union)
              .orElse(new FrameSpan(end, end));
      timed.add(pronouncer.word(words.get(n), span, TranscriptWord.NO_PROBABILITY));
      fitting += fits(segments.get(n), channel) ? 1 : 0;
      end = span.end();
    }
    return new Timed(channel, timed, fitting);
  }

  private boolean fits(List<Segment> phonemes, int channel) {
    return phonemes.stream()
            .mapToDouble(
                segment -> {
                  Utterance utterance = holders(channel, segment.span().middle()).get(0);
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

  /** The one or two utterances that hold a frame, or else the nearest. */
  private List<Utterance> holders(int channel, int frame) {
    NavigableMap<Integer, Utterance> own = Objects.requireNonNull(channels.get(channel));
    List<Utterance> near =
        Stream.concat(
                own.headMap(frame, true).descendingMap().values().stream().limit(2),
                own.tailMap(frame, false).values().stream().limit(1))
            .toList();
    ToIntFunction<Utterance> distance =
        u -> Math.max(0, Math.max(u.startFrame() - frame, frame + 1 - u.span().end()));
    List<Utterance> holding = near.stream().filter(u -> distance.applyAsInt(u) == 0).toList();
    return holding.isEmpty()
        ? List.of(Collections.min(near, Comparator.comparingInt(distance)))
        : holding;
  }
}
