package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.foreign.ForeignSpeech;
import org.earmark.acoustics.foreign.SpeechStatistics;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.StoreReader;
import org.earmark.language.analysis.Languages;
import org.earmark.spotter.confidence.LogisticRegression;

/**
 * Fits {@link ForeignSpeech} to the embedded network, for {@code benchmarks/foreign-speech}. Takes
 * the weights' file, a work folder, Common Voice with a folder for each language, a folder of
 * noise, and further folders of English.
 */
public final class ForeignSpeechTraining {
  /** Those of the test sets, and those that are kept for measuring releases. */
  private static final Set<String> HELD_OUT =
      Set.of("es", "de", "pt", "nl", "ru", "ja", "ar", "fr", "it");

  private static final int RECORDING_SECONDS = 40;
  private static final int RECORDINGS_PER_LANGUAGE = 2;
  private static final int RECORDINGS_PER_ENGLISH_CORPUS = 20;
  private static final int TELEPHONE_RATE = 8000;
  private static final double RIDGE = 0.01;

  private final Path audio;
  private final List<Path> noises;
  private int count;

  private ForeignSpeechTraining(Path audio, List<Path> noises) {
    this.audio = audio;
    this.noises = noises;
  }

  public static void main(String[] args) throws IOException {
    if (args.length < 4) {
      throw new IllegalArgumentException("give WEIGHTS.txt WORK COMMON_VOICE NOISE ENGLISH...");
    }
    Path audio = Path.of(args[1], "audio");
    if (!Files.isDirectory(audio)) {
      var training = new ForeignSpeechTraining(audio, ClipRecordings.clips(Path.of(args[3])));
      training.writeCommonVoice(Path.of(args[2]));
      for (String english : List.of(args).subList(4, args.length)) {
        training.write(Path.of(english), true, RECORDINGS_PER_ENGLISH_CORPUS);
      }
    }
    String network = Model.embedded().networkId();
    var indexer = new Indexer(Path.of(args[1], "index-" + network));
    indexer.index(List.of(audio), 1, new IndexListener() {});
    List<LogisticRegression.Case> cases = new ArrayList<>();
    try (StoreReader reader = indexer.access().readers().open()) {
      for (Recording recording : reader.recordings()) {
        List<Utterance> utterances =
            reader.utterances(recording.id()).stream().map(StoredUtterance::utterance).toList();
        for (ForeignSpeech.Block block : ForeignSpeech.blocks(utterances)) {
          cases.add(
              new LogisticRegression.Case(
                  block.statistics().features(), 0, !recording.name().startsWith("english")));
        }
      }
    }
    double[] weights = LogisticRegression.fit(cases, SpeechStatistics.FEATURES, RIDGE);
    Files.writeString(
        Path.of(args[0]),
        new ForeignSpeech(network, Arrays.stream(weights).boxed().toList()).toText());
    System.out.printf(
        "Fitted to %d blocks, of which %d are not English%n",
        cases.size(), cases.stream().filter(LogisticRegression.Case::positive).count());
  }

  private void writeCommonVoice(Path corpus) throws IOException {
    try (Stream<Path> folders = Files.list(corpus)) {
      for (Path folder :
          folders.filter(next -> Files.isDirectory(next.resolve("clips"))).sorted().toList()) {
        String code = folder.getFileName().toString();
        boolean english = code.equals(Languages.ENGLISH);
        if (!HELD_OUT.contains(code)) {
          write(folder, english, english ? RECORDINGS_PER_ENGLISH_CORPUS : RECORDINGS_PER_LANGUAGE);
        }
      }
    }
  }

  /** Of every five recordings, two have noise and one has a telephone's band, in any language. */
  private void write(Path corpus, boolean english, int recordings) throws IOException {
    Iterator<Path> clips = ClipRecordings.clips(corpus).iterator();
    for (int n = 0; n < recordings && clips.hasNext(); n++, count++) {
      int rate = count % 5 == 4 ? TELEPHONE_RATE : ClipRecordings.RATE;
      float[] speech = ClipRecordings.join(clips, RECORDING_SECONDS, rate);
      if (count % 5 == 1 || count % 5 == 3) {
        Collections.rotate(noises, 3);
        ClipRecordings.addNoise(
            speech, ClipRecordings.join(noises.iterator(), 15, rate), count % 5 == 1 ? 3 : 10);
      }
      ClipRecordings.write(
          List.of(speech),
          rate,
          audio.resolve(
              "%s-%d-%s.wav"
                  .formatted(english ? "english" : "foreign", count, corpus.getFileName())));
    }
  }
}
