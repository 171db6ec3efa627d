package org.earmark.search;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.train.ExampleSampler;
import org.earmark.search.train.KeywordSampler;
import org.earmark.search.train.ReferenceAlignment;
import org.earmark.spotter.Baselines;
import org.earmark.spotter.Examples;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Internal;
import org.earmark.spotter.LabelledSpeech;
import org.earmark.spotter.SpotterModel;
import org.earmark.spotter.SpotterTrainer;

/** Trains keyword spotters on indexed speech that has reference transcripts. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class SpotterFitting {

  /** Fewer spans per keyword, because the verifier needs many keywords and skips poor spans. */
  private static final int VERIFIER_MAX_SPANS = 100;

  /** Four hours. More would need gigabytes of memory to train on, and would add no Gaussians. */
  private static final int MAX_LABELLED_FRAMES = 4 * 3600 * FrameSpan.FRAMES_PER_SECOND;

  private final List<Examples> keywords = new ArrayList<>();
  private final List<Examples> forVerifier = new ArrayList<>();
  private final List<LabelledSpeech> labelled = new ArrayList<>();
  private final ExampleSampler sampler;
  private int labelledFrames;

  /**
   * Creates a trainer. The reserved queries are held out of training, so that they can be used for
   * evaluation.
   */
  public SpotterFitting(Collection<String> reservedQueries, int keywordsPerSet) {
    sampler = new ExampleSampler(KeywordSampler.keywordsOf(reservedQueries), keywordsPerSet);
  }

  /**
   * Samples keywords from a data set's transcripts, and searches its index for training examples.
   * {@code docs/training.md} describes the layout of a set.
   *
   * @return how many keywords this added
   */
  public int add(SpeechIndex index, Path set, Charset codePage, Consumer<String> warnings)
      throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      ReferenceAlignment reference = ReferenceAlignment.of(set, snapshot, codePage, warnings);
      List<Examples> examples = sampler.sample(snapshot, reference, ExampleSampler.MAX_SPANS);
      keywords.addAll(examples);
      for (LabelledSpeech run : reference.labelled(snapshot)) {
        if (labelledFrames < MAX_LABELLED_FRAMES) {
          labelled.add(run);
          labelledFrames +=
              run.segments().stream().mapToInt(segment -> segment.span().length()).sum();
        }
      }
      return examples.size();
    }
  }

  /**
   * Like {@link #add}, for a set that trains only the verifier. The sets given to {@code add} then
   * fit only the verifier's output.
   */
  public int addForVerifier(
      SpeechIndex index, Path set, Charset codePage, Consumer<String> warnings) throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      List<Examples> examples =
          sampler.sample(
              snapshot,
              ReferenceAlignment.of(set, snapshot, codePage, warnings),
              VERIFIER_MAX_SPANS);
      forVerifier.addAll(examples);
      return examples.size();
    }
  }

  /**
   * Learns from all that was added, and reports how each spotter ranks the validation keywords.
   *
   * @throws IllegalArgumentException if there is too little to learn from
   */
  public SpotterModel fit(Consumer<String> report) {
    return SpotterTrainer.train(keywords, forVerifier, report);
  }

  /** Like {@link #fit}, for the baselines: the HMM, the kernel classifier and their spotters. */
  public Baselines fitBaselines(Consumer<String> report) {
    return Baselines.train(labelled, keywords, report);
  }

  /**
   * Returns the labelled examples of each keyword that was added.
   *
   * @hidden
   */
  @Internal
  public List<Examples> keywords() {
    return keywords;
  }
}
