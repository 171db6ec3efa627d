package org.earmark.spotter;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.earmark.spotter.baseline.ArrayCodec;
import org.earmark.spotter.baseline.HmmTrainer;
import org.earmark.spotter.baseline.KernelClassifier;
import org.earmark.spotter.baseline.KernelTrainer;
import org.earmark.spotter.baseline.PhonemeHmm;
import org.earmark.spotter.model.SpotterModelFormat;
import org.earmark.spotter.model.SpotterParameters;
import org.earmark.spotter.train.SpotterLearner;

/**
 * The papers' own acoustic models, the HMM and the kernel classifier, with the weights and the
 * calibrations of the spotters that use them. They read the feature matrix alone, so they serve any
 * index, whatever its network.
 */
public final class Baselines {
  private static final int FORMAT = 1;

  /** Limits on the training data: these models are slow, and their spotters have few parameters. */
  private static final int MAX_KEYWORDS = 240;

  private static final int MAX_NEGATIVES = 12;

  private final PhonemeHmm hmm;
  private final KernelClassifier classifier;
  private final SpotterParameters parameters;

  private Baselines(PhonemeHmm hmm, KernelClassifier classifier, SpotterParameters parameters) {
    this.hmm = hmm;
    this.classifier = classifier;
    this.parameters = parameters;
  }

  /** Learns the two models from the speech, and their spotters from the keywords. */
  public static Baselines train(
      List<LabelledSpeech> speech, List<Examples> keywords, Consumer<String> report) {
    if (speech.isEmpty()) {
      throw new IllegalArgumentException("no phonemes could be timed, so the HMM cannot learn");
    }
    PhonemeHmm hmm = HmmTrainer.train(speech);
    KernelClassifier classifier =
        KernelTrainer.train(
            speech,
            accuracy ->
                report.accept(
                    String.format(
                        Locale.ROOT,
                        "The kernel classifier gets %.1f%% of frames right",
                        100 * accuracy)));
    int every = keywords.size() / MAX_KEYWORDS + 1;
    List<Examples> few =
        IntStream.range(0, keywords.size())
            .parallel()
            .filter(n -> n % every == 0)
            .mapToObj(n -> keywords.get(n).withConfidences(classifier::classify, MAX_NEGATIVES))
            .toList();
    List<SpotterName> names =
        SpotterName.toFit().stream().filter(SpotterName::needsBaselines).toList();
    return new Baselines(
        hmm, classifier, new SpotterLearner(few, report).fit(names, Optional.of(hmm), List.of()));
  }

  Spotter spotter(SpotterName name) {
    Spotter spotter = parameters.spotter(name, Optional.of(hmm));
    return name.has(SpotterName.Switch.KERNEL)
        ? candidate -> spotter.judge(candidate.in(classifier.classify(candidate.speech())))
        : spotter;
  }

  /** Serialises the format version and the models, followed by the CRC-32 of both. */
  public byte[] toBytes() {
    var out = new ArrayCodec.Writer();
    out.count(FORMAT);
    hmm.write(out);
    classifier.write(out);
    out.text(SpotterModelFormat.of(parameters));
    byte[] content = out.bytes();
    out.count(checksum(content, content.length));
    return out.bytes();
  }

  /** Reads {@link #toBytes}, or throws {@link IllegalArgumentException} with the cause. */
  public static Baselines parse(byte[] bytes) {
    int end = bytes.length - Integer.BYTES;
    if (end < Integer.BYTES || ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
      throw new IllegalArgumentException("it is damaged or cut short");
    }
    var in = new ArrayCodec.Reader(bytes);
    int format = in.count();
    if (format != FORMAT) {
      throw new IllegalArgumentException(
          "its format is " + format + ", and this Earmark reads format " + FORMAT);
    }
    return new Baselines(
        PhonemeHmm.read(in), KernelClassifier.read(in), SpotterModelFormat.parse(in.text()));
  }

  private static int checksum(byte[] bytes, int length) {
    var sum = new CRC32();
    sum.update(bytes, 0, length);
    return (int) sum.getValue();
  }
}
