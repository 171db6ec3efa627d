package org.earmark.indexer.format;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.foreign.ForeignSpeech;
import org.earmark.indexer.Transcribed;
import org.earmark.spotter.FrameSpan;

/**
 * All that an index keeps of an utterance.
 *
 * @param network the id of the network that gave its confidences. Empty for the index's first-pass
 *     network
 * @param recognised what the second pass heard. Whole once that pass has been here
 * @param supplied the words of the user's captions or transcript
 * @param corrected the preferred one of those two with people's corrections. Absent without any
 */
public record StoredUtterance(
    Utterance utterance,
    String network,
    UtteranceText recognised,
    UtteranceText supplied,
    UtteranceText corrected) {
  /** Without corrections. */
  public StoredUtterance(
      Utterance utterance, String network, UtteranceText recognised, UtteranceText supplied) {
    this(utterance, network, recognised, supplied, UtteranceText.NONE);
  }

  /** As the first pass leaves it. */
  public static StoredUtterance of(Utterance utterance) {
    return new StoredUtterance(utterance, "", UtteranceText.NONE, UtteranceText.NONE);
  }

  /**
   * How far the second pass has come in a recording that has these utterances.
   *
   * @param firstNetwork the id of the index's first-pass network
   */
  public static Transcribed transcribed(List<StoredUtterance> utterances, String firstNetwork) {
    ForeignSpeech detector = ForeignSpeech.bundled();
    List<Utterance> judged =
        utterances.stream()
            .filter(
                stored ->
                    !stored.recognised.isWhole()
                        && detector
                            .networkId()
                            .equals(stored.network.isEmpty() ? firstNetwork : stored.network))
            .map(StoredUtterance::utterance)
            .toList();
    List<StoredUtterance> done =
        utterances.stream().filter(stored -> stored.recognised.isWhole()).toList();
    List<String> recognisers =
        done.stream().map(stored -> stored.recognised.source()).distinct().toList();
    return new Transcribed(
        recognisers.size() == 1 ? recognisers.get(0) : "",
        utterances.isEmpty() ? 1 : frames(done) / (double) frames(utterances),
        languageSeconds(done),
        done.stream()
            .map(stored -> stored.recognised.languageSource().name())
            .collect(Collectors.toCollection(TreeSet::new)),
        detector.seconds(judged));
  }

  /**
   * By language, the length of those that are wholly transcribed. One without words counts as none.
   */
  public static Map<String, Double> languageSeconds(List<StoredUtterance> utterances) {
    Map<String, Double> lengths = new TreeMap<>();
    for (StoredUtterance stored : utterances) {
      if (stored.recognised.isWhole()) {
        double frames =
            stored.recognised.words().isEmpty() ? 0 : stored.utterance.speech().frames();
        lengths.merge(stored.recognised.language(), frames, Double::sum);
      }
    }
    lengths.replaceAll((code, frames) -> frames / FrameSpan.FRAMES_PER_SECOND);
    return lengths;
  }

  /** Their summed length. */
  public static long frames(List<StoredUtterance> utterances) {
    return utterances.stream().mapToLong(stored -> stored.utterance.speech().frames()).sum();
  }

  /** The text to show and to search. */
  public UtteranceText text() {
    return corrected.isPresent() ? corrected : uncorrected();
  }

  public UtteranceText uncorrected() {
    return UtteranceText.preferred(supplied, recognised);
  }

  /** With other confidences, and the id of their network. */
  public StoredUtterance withSpeech(Utterance other, String itsNetwork) {
    return new StoredUtterance(other, itsNetwork, recognised, supplied, corrected);
  }

  public StoredUtterance withRecognised(UtteranceText text) {
    return new StoredUtterance(utterance, network, text, supplied, corrected);
  }

  public StoredUtterance withSupplied(UtteranceText text) {
    return new StoredUtterance(utterance, network, recognised, text, corrected);
  }

  public StoredUtterance withCorrected(UtteranceText text) {
    return new StoredUtterance(utterance, network, recognised, supplied, text);
  }
}
