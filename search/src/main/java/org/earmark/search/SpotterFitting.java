package org.earmark.search;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.index.IndexReader;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.language.Pronouncer;
import org.earmark.language.PronunciationVariant;
import org.earmark.language.UserLexicon;
import org.earmark.search.candidates.Deadline;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.FastPassScanner;
import org.earmark.search.candidates.PronunciationPattern;
import org.earmark.search.candidates.SpanMatch;
import org.earmark.search.candidates.TrigramRetriever;
import org.earmark.search.train.CandidateLabeller;
import org.earmark.search.train.KeywordSampler;
import org.earmark.search.train.ReferenceAlignment;
import org.earmark.spotter.Baselines;
import org.earmark.spotter.Examples;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Internal;
import org.earmark.spotter.LabelledSpeech;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.SpotterModel;
import org.earmark.spotter.SpotterTrainer;

/** Learns spotters from indexed speech whose words are known. */
public final class SpotterFitting {

  private static final int SHORTLIST = 250;

  /** The verifier needs many keywords, and leaves the poorer places alone. */
  private static final int VERIFIER_SHORTLIST = 100;

  /** Four hours. More would take gigabytes to train on, and fill no further Gaussians. */
  private static final int MAX_LABELLED_FRAMES = 4 * 3600 * FrameSpan.FRAMES_PER_SECOND;

  private final Set<String> reserved = new HashSet<>();
  private final List<Examples> keywords = new ArrayList<>();
  private final List<Examples> forVerifier = new ArrayList<>();
  private final List<LabelledSpeech> labelled = new ArrayList<>();
  private final int keywordsASet;
  private int labelledFrames;

  /** The reserved queries are kept out of training, so that they can measure the result. */
  public SpotterFitting(Collection<String> reservedQueries, int keywordsASet) {
    this.keywordsASet = keywordsASet;
    reservedQueries.forEach(
        q -> reserved.add(q.replace("\"", "").strip().toLowerCase(Locale.ROOT)));
  }

  /**
   * Draws keywords from a set's transcripts and searches its index for them. {@code
   * docs/training.md} says what a set may hold.
   *
   * @return how many keywords this added
   */
  public int add(SpeechIndex index, Path set, Charset codePage, Consumer<String> warnings)
      throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      ReferenceAlignment truth = ReferenceAlignment.of(set, snapshot, codePage, warnings);
      List<Examples> drawn = draw(snapshot, truth, SHORTLIST);
      keywords.addAll(drawn);
      for (LabelledSpeech run : truth.labelled(snapshot)) {
        if (labelledFrames < MAX_LABELLED_FRAMES) {
          labelled.add(run);
          labelledFrames +=
              run.segments().stream().mapToInt(segment -> segment.span().length()).sum();
        }
      }
      return drawn.size();
    }
  }

  /** The same for a set that only the verifier learns from. The others then fit only its output. */
  public int addForVerifier(
      SpeechIndex index, Path set, Charset codePage, Consumer<String> warnings) throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      List<Examples> drawn =
          draw(
              snapshot,
              ReferenceAlignment.of(set, snapshot, codePage, warnings),
              VERIFIER_SHORTLIST);
      forVerifier.addAll(drawn);
      return drawn.size();
    }
  }

  private List<Examples> draw(Snapshot snapshot, ReferenceAlignment truth, int places)
      throws IOException {
    var labelling = new CandidateLabeller(truth);
    IndexReader index = snapshot.searcher().getIndexReader();
    var generator = new TrigramRetriever(index);
    var fastPass = new FastPassScanner(index, new Deadline(SearchOptions.DEFAULTS.timeBudget()));
    List<Examples> drawn = new ArrayList<>();
    for (String keyword : KeywordSampler.of(truth.words().values(), keywordsASet, reserved)) {
      List<SpanMatch> entries = new ArrayList<>();
      for (PronunciationVariant way : Pronouncer.pronounce(keyword, UserLexicon.EMPTY)) {
        PronunciationPattern pattern =
            PronunciationPattern.of(way.pronunciation(), /* withBoundaries= */ false);
        entries.addAll(
            fastPass.bestSpans(
                pattern, generator.generate(pattern, DocFilter.ALL), places, Phoneme.ALL));
      }
      labelling.label(keyword, entries).ifPresent(drawn::add);
    }
    return drawn;
  }

  /**
   * Learns from all that was added, and reports how each spotter ranks the validation keywords.
   *
   * @throws IllegalArgumentException if there is too little to learn from
   */
  public SpotterModel fit(Consumer<String> report) {
    return SpotterTrainer.train(keywords, forVerifier, report);
  }

  /** The same for the HMM, the kernel classifier and the spotters that use them. */
  public Baselines fitBaselines(Consumer<String> report) {
    return Baselines.train(labelled, keywords, report);
  }

  @Internal
  public List<Examples> keywords() {
    return keywords;
  }
}
