package org.earmark.spotter;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.earmark.spotter.kernel.ConfidenceLevels;
import org.earmark.spotter.wordloop.WordLoopScores;

/** A stretch of analysed speech: its feature matrix, phoneme confidences and word-loop scores. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class Speech {
  /** The number of features per frame. Each is one signed byte. */
  public static final int FEATURES = 12;

  private final byte[] features;
  private final Posteriorgram confidences;
  private final byte[] loop;
  private final int doubt;
  private final Junctions junctions;
  private final Optional<Lazy> melCepstra;
  private final List<Speech> noisyCopies;

  /** Few searches read the mel cepstra, so they are computed on first use. */
  private static final class Lazy {
    private final Supplier<float[][]> source;
    private float[][] value = {};

    Lazy(Supplier<float[][]> source) {
      this.source = source;
    }

    synchronized float[][] get() {
      if (value.length == 0) {
        value = source.get();
      }
      return value;
    }
  }

  /**
   * Wraps arrays without copying them. Needs every column.
   *
   * @param features the feature vectors of all frames, in order
   * @param loop the background model's scores, from {@link WordLoop#scores}
   */
  public Speech(byte[] features, Posteriorgram confidences, byte[] loop) {
    this(features, confidences, loop, uncertaintyOf(confidences));
  }

  /**
   * Wraps arrays for speech whose uncertainty ({@link #doubt}) is already known, so that not every
   * column has to be loaded.
   */
  public Speech(byte[] features, Posteriorgram confidences, byte[] loop, int uncertainty) {
    this(features, confidences, loop, uncertainty, Junctions.NONE, Optional.empty(), List.of());
  }

  private Speech(
      byte[] features,
      Posteriorgram confidences,
      byte[] loop,
      int uncertainty,
      Junctions junctions,
      Optional<Lazy> melCepstra,
      List<Speech> noisyCopies) {
    int frames = confidences.frames();
    if (features.length != FEATURES * frames || loop.length != WordLoopScores.BYTES * frames) {
      throw new IllegalArgumentException(
          features.length
              + " features and "
              + loop.length
              + " loop scores for "
              + frames
              + " frames");
    }
    this.features = features;
    this.confidences = confidences;
    this.loop = loop;
    this.doubt = uncertainty;
    this.junctions = junctions;
    this.melCepstra = melCepstra;
    this.noisyCopies = noisyCopies;
  }

  /**
   * Returns this speech with the given word lattice. The public constructors give it no junctions.
   */
  public Speech with(Junctions others) {
    return new Speech(features, confidences, loop, doubt, others, melCepstra, noisyCopies);
  }

  /**
   * Returns this speech with a source of {@link #melCepstra}.
   *
   * @hidden
   */
  @Internal
  public Speech withMelCepstra(Supplier<float[][]> source) {
    return new Speech(
        features, confidences, loop, doubt, junctions, Optional.of(new Lazy(source)), noisyCopies);
  }

  /**
   * Returns the voice-activation paper's features, by dimension and then by step of half a frame.
   * Clips and live audio have them, and speech from an index does not.
   *
   * @hidden
   */
  @Internal
  public Optional<float[][]> melCepstra() {
    return melCepstra.map(Lazy::get);
  }

  /**
   * Returns this speech with analyses of the same frames under added noise.
   *
   * @hidden
   */
  @Internal
  public Speech withNoisyCopies(List<Speech> copies) {
    return new Speech(
        features, confidences, loop, doubt, junctions, melCepstra, List.copyOf(copies));
  }

  /**
   * Returns the same frames under added noise. Only spoken examples have any.
   *
   * @hidden
   */
  @Internal
  public List<Speech> noisyCopies() {
    return noisyCopies;
  }

  public Junctions junctions() {
    return junctions;
  }

  /** The word loop's scores. The caller must not change them. */
  public byte[] loop() {
    return loop;
  }

  /** A copy of a span that starts on an even frame. */
  Speech slice(FrameSpan span) {
    return new Speech(
        Arrays.copyOfRange(features, span.start() * FEATURES, span.end() * FEATURES),
        confidences.slice(span),
        Arrays.copyOfRange(
            loop, span.start() * WordLoopScores.BYTES, span.end() * WordLoopScores.BYTES),
        doubt,
        Junctions.of(junctions.frames(span)),
        Optional.empty(),
        List.of());
  }

  public int frames() {
    return confidences.frames();
  }

  public Posteriorgram confidences() {
    return confidences;
  }

  /** The feature matrix. The caller must not change it. */
  public byte[] features() {
    return features;
  }

  /**
   * Returns the acoustic model's uncertainty about this speech: the mean negated confidence of the
   * likeliest phoneme, over the frames that are not silence, in thousandths of a nat.
   */
  public int doubt() {
    return doubt;
  }

  private static int uncertaintyOf(Posteriorgram confidences) {
    int[] minLevels = new int[confidences.frames()];
    Arrays.fill(minLevels, ConfidenceLevels.LEVELS);
    for (int column = 1; column < Posteriorgram.BOUNDARY; column++) {
      byte[] packed = confidences.packed(column);
      for (int t = 0; t < minLevels.length; t++) {
        minLevels[t] = Math.min(minLevels[t], ConfidenceLevels.level(packed, t));
      }
    }
    long sum = 0;
    int spoken = 0;
    for (int t = 0; t < minLevels.length; t++) {
      if (minLevels[t] < ConfidenceLevels.level(confidences.packed(Phoneme.SIL.column()), t)) {
        sum += ConfidenceLevels.costOf(minLevels[t]);
        spoken++;
      }
    }
    return (int) (1000 * sum / (ConfidenceLevels.COST_UNITS * (long) Math.max(spoken, 1)));
  }

  /**
   * Returns the first cepstral coefficient: a frame's level relative to the seconds around it.
   *
   * @hidden
   */
  @Internal
  public int loudness(int frame) {
    return features[FEATURES * frame];
  }

  /**
   * Returns the Euclidean distance between two frames' features, clamping both to the speech.
   *
   * @hidden
   */
  @Internal
  public double distance(int first, int second) {
    int a = FEATURES * Math.max(0, Math.min(first, frames() - 1));
    int b = FEATURES * Math.max(0, Math.min(second, frames() - 1));
    int sum = 0;
    for (int i = 0; i < FEATURES; i++) {
      int difference = features[a + i] - features[b + i];
      sum += difference * difference;
    }
    return Math.sqrt(sum);
  }
}
