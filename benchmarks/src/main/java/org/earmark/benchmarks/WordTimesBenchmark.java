package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.audio.AudioSamples;
import org.earmark.acoustics.recogniser.Recogniser;
import org.earmark.acoustics.recogniser.alignment.AttentionChecker;
import org.earmark.acoustics.recogniser.alignment.CheckedText;
import org.earmark.acoustics.recogniser.alignment.TextChecker;
import org.earmark.acoustics.recogniser.whisper.Batch;
import org.earmark.acoustics.recogniser.whisper.Vocabulary;
import org.earmark.acoustics.recogniser.whisper.Whisper;
import org.earmark.language.analysis.Languages;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Posteriorgram;

/**
 * Holds the word times from cross-attention against those from forced alignment, on English, for
 * {@code benchmarks/language-detection}. Takes a recogniser and recordings.
 */
public final class WordTimesBenchmark {
  private static final int MILLIS_PER_FRAME = 1000 / FrameSpan.FRAMES_PER_SECOND;

  /**
   * A word is sought this many places further on in the other text, which may have dropped some.
   */
  private static final int LOOKAHEAD = 3;

  /** The attention's frame less the alignment's. */
  private final List<Integer> starts = new ArrayList<>();

  private final List<Integer> ends = new ArrayList<>();

  private WordTimesBenchmark() {}

  public static void main(String[] args) throws IOException {
    if (args.length < 2) {
      throw new IllegalArgumentException("give RECOGNISER RECORDING...");
    }
    var errors = new WordTimesBenchmark();
    try (var analyser = new Analyser(Model.embedded(), 1);
        var whisper =
            new Whisper(Recogniser.find(args[0], (done, total) -> {}).checkpoint(), List.of(), 0)) {
      var batch = new Batch<Utterance>(whisper, 1);
      for (String name : List.of(args).subList(1, args.length)) {
        for (Utterance utterance : analyser.analyse(Path.of(name), done -> {}).utterances()) {
          FrameSpan span = utterance.span();
          batch.add(
              utterance,
              AudioSamples.read(
                  Path.of(name),
                  utterance.channel(),
                  span.startSeconds(),
                  span.endSeconds(),
                  ClipRecordings.RATE));
          batch.setLanguage(Languages.ENGLISH, true);
          while (!batch.isEmpty()) {
            batch
                .step()
                .forEach(
                    decoded -> errors.add(decoded, whisper.vocabulary().words(decoded.tokens())));
          }
        }
      }
    }
    var table =
        new Table(
            "Edge",
            "Words",
            "Median offset, ms",
            "Median error, ms",
            "Within 100 ms",
            "Within 200 ms");
    addRow("Start", errors.starts, table);
    addRow("End", errors.ends, table);
    System.out.print(table);
  }

  private void add(Batch.Decoded<Utterance> decoded, List<Vocabulary.Word> words) {
    Posteriorgram confidences = decoded.window().speech().confidences();
    float[][] rows = new float[confidences.frames()][Posteriorgram.COLUMNS];
    for (int t = 0; t < rows.length; t++) {
      for (int column = 0; column < Posteriorgram.COLUMNS; column++) {
        rows[t][column] = confidences.confidence(column, t);
      }
    }
    List<FrameSpan> whole = List.of(new FrameSpan(0, rows.length));
    List<CheckedText.Word> attended =
        AttentionChecker.check(words, decoded.attention(), Optional.empty(), List.of(rows), whole)
            .get(0)
            .words();
    int next = 0;
    for (CheckedText.Word aligned : TextChecker.check(words, List.of(rows), whole).get(0).words()) {
      for (int n = next; n < Math.min(next + LOOKAHEAD, attended.size()); n++) {
        if (attended.get(n).text().equals(aligned.text())) {
          starts.add(attended.get(n).span().start() - aligned.span().start());
          ends.add(attended.get(n).span().end() - aligned.span().end());
          next = n + 1;
          break;
        }
      }
    }
  }

  private static void addRow(String edge, List<Integer> offsets, Table table) {
    int[] signed =
        offsets.stream().mapToInt(frames -> MILLIS_PER_FRAME * frames).sorted().toArray();
    int[] errors = Arrays.stream(signed).map(Math::abs).sorted().toArray();
    IntFunction<String> within =
        millis ->
            Table.percent(
                Arrays.stream(errors).filter(error -> error <= millis).count()
                    / (double) errors.length,
                0);
    table.row(
        edge,
        errors.length,
        signed[signed.length / 2],
        errors[errors.length / 2],
        within.apply(100),
        within.apply(200));
  }
}
