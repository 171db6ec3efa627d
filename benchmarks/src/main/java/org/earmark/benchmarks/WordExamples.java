package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.audio.AudioSamples;
import org.earmark.acoustics.frontend.MelBands;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.search.Hit;
import org.earmark.search.Transcript;
import org.earmark.search.train.CandidateLabeller;
import org.earmark.search.train.KeywordSampler;
import org.earmark.search.train.ReferenceAlignment;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Speech;
import org.earmark.spotter.train.RankingMetrics;

/**
 * Spoken examples that are cut from a speech set, for finding the same words in the rest of it.
 * None is a keyword of the set's own queries.
 */
final class WordExamples {
  static final List<String> SETS = List.of("clean", "hard", "talk");

  private static final double LEVEL = 0.03;
  private static final int MAX_OCCURRENCES = 30;

  /** Where a keyword was said. */
  record Occurrence(Recording recording, FrameSpan span) {
    boolean overlaps(Hit hit) {
      return recording.id().equals(hit.recording().id())
          && span.overlap(FrameSpan.ofSeconds(hit.startSeconds(), hit.endSeconds())) > 0;
    }
  }

  /**
   * A keyword and its examples.
   *
   * @param others how often it was said apart from those
   */
  record Query(String keyword, List<Occurrence> examples, int others) {}

  /** The words and phrases are divided, so that no figure is measured on those of training. */
  enum Half {
    DEVELOPMENT,
    TEST;

    boolean holds(String keyword) {
      return (keyword.hashCode() % 2 == 0) == (this == DEVELOPMENT);
    }
  }

  private final CandidateLabeller labeller;
  final List<Query> queries = new ArrayList<>();

  /**
   * Draws keywords that were said more than once. Every second one gets three examples if it can.
   */
  WordExamples(Path set, Snapshot index, int count, Half half) throws IOException {
    ReferenceAlignment reference = ReferenceAlignment.wordsOf(set, index);
    labeller = new CandidateLabeller(reference);
    Set<String> reserved =
        KeywordSampler.keywordsOf(Files.readAllLines(set.resolve("queries.txt")));
    List<String> keywords =
        new ArrayList<>(KeywordSampler.of(reference.words().values(), 20 * count, reserved));
    var random = new Random(0);
    Collections.shuffle(keywords, random);
    for (int n = 0; n < keywords.size() && queries.size() < count; n++) {
      String keyword = keywords.get(n);
      List<Occurrence> said =
          half.holds(keyword) ? occurrences(keyword, reference, index) : List.of();
      if (said.size() > 1 && said.size() <= MAX_OCCURRENCES) {
        Collections.shuffle(said, random);
        int examples = said.size() > 3 && queries.size() % 2 == 0 ? 3 : 1;
        queries.add(new Query(keyword, said.subList(0, examples), said.size() - examples));
      }
    }
  }

  /** Cuts a query's examples from the audio, and analyses them. */
  static List<Speech> clips(Query query, Analyser analyser) throws IOException {
    List<Speech> clips = new ArrayList<>();
    for (Occurrence example : query.examples()) {
      float[] word =
          AudioSamples.read(
              example.recording().path(),
              0,
              example.span().startSeconds(),
              example.span().endSeconds(),
              MelBands.SAMPLE_RATE);
      clips.add(analyser.example(Samples.clip(word, LEVEL, new Random(0))));
    }
    return clips;
  }

  /**
   * Returns whether each hit is right. The examples, homophones and inflections count neither way.
   */
  List<Optional<Boolean>> label(Query query, List<Hit> hits) {
    List<Optional<Boolean>> labels = labeller.labelHits(query.keyword(), hits);
    return IntStream.range(0, hits.size())
        .mapToObj(
            n ->
                labels
                    .get(n)
                    .filter(r -> query.examples().stream().noneMatch(e -> e.overlaps(hits.get(n)))))
        .toList();
  }

  /** Returns the average precision of a query's hits, which come best first. */
  double averagePrecision(Query query, List<Hit> hits) {
    List<Boolean> labels = label(query, hits).stream().flatMap(Optional::stream).toList();
    Function<Boolean, double[]> scores =
        right ->
            IntStream.range(0, labels.size())
                .filter(n -> labels.get(n).equals(right))
                .mapToDouble(n -> -n)
                .toArray();
    return RankingMetrics.averagePrecision(scores.apply(true), scores.apply(false), query.others());
  }

  private static List<Occurrence> occurrences(
      String keyword, ReferenceAlignment reference, Snapshot index) throws IOException {
    List<String> wanted = List.of(keyword.split(" ", -1));
    List<Occurrence> said = new ArrayList<>();
    for (Recording recording : index.catalogue().recordings()) {
      List<Transcript.Word> words = reference.words().getOrDefault(recording.id(), List.of());
      for (int first = 0; first + wanted.size() <= words.size(); first++) {
        List<Transcript.Word> run = words.subList(first, first + wanted.size());
        if (run.get(0).text().equals(wanted.get(0))
            && run.stream().map(Transcript.Word::text).toList().equals(wanted)) {
          said.add(
              new Occurrence(recording, run.get(0).span().union(run.get(run.size() - 1).span())));
        }
      }
    }
    return said;
  }
}
