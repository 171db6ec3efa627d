package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.recogniser.Recogniser;
import org.earmark.acoustics.recogniser.SecondPass;
import org.earmark.acoustics.recogniser.TimedWord;
import org.earmark.acoustics.recogniser.Transcription;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.store.StoreReader;
import org.earmark.spotter.FrameSpan;

/**
 * Measures language detection, for {@code benchmarks/language-detection}.
 *
 * <p>{@code detected CODE=INDEX...} reads transcribed indexes that each hold one language. {@code
 * interview COMMON_VOICE WORK FIRST:SECOND...} makes recordings whose speakers take turns in two
 * languages, and transcribes them.
 */
public final class LanguageBenchmark {
  private static final int TURNS = 12;

  /** The first language asks, and the second answers. A turn is whole clips of at least so long. */
  private static final double[] TURN_SECONDS = {1, 12};

  private LanguageBenchmark() {}

  public static void main(String[] args) throws IOException {
    List<String> words = List.of(args);
    if (words.size() >= 2 && words.get(0).equals("detected")) {
      detected(words.subList(1, words.size()));
    } else if (words.size() >= 4 && words.get(0).equals("interview")) {
      interviews(Path.of(args[1]), Path.of(args[2]), words.subList(3, words.size()));
    } else {
      throw new IllegalArgumentException(
          "give detected CODE=INDEX..., or interview COMMON_VOICE WORK FIRST:SECOND...");
    }
  }

  private static void detected(List<String> pairs) throws IOException {
    var table =
        new Table(
            "Index",
            "Recordings",
            "Main language right",
            "No other language",
            "Speech right",
            "Doubtful");
    for (String pair : pairs) {
      String code = pair.substring(0, pair.indexOf('='));
      Path index = Path.of(pair.substring(code.length() + 1));
      try (StoreReader reader = new Indexer(index).access().readers().open()) {
        List<List<String>> languages = new ArrayList<>();
        List<StoredUtterance> all = new ArrayList<>();
        for (Recording recording : reader.recordings()) {
          languages.add(recording.transcribed().languages());
          all.addAll(reader.utterances(recording.id()));
        }
        table.row(
            index.getFileName(),
            languages.size(),
            languages.stream().filter(found -> found.indexOf(code) == 0).count(),
            languages.stream().filter(List.of(code)::equals).count(),
            share(all, text -> text.language().equals(code)),
            share(all, UtteranceText::doubtful));
      }
    }
    System.out.print(table);
  }

  private static String share(List<StoredUtterance> all, Predicate<UtteranceText> test) {
    long frames =
        StoredUtterance.frames(
            all.stream().filter(stored -> test.test(stored.recognised())).toList());
    return Table.percent(frames / (double) StoredUtterance.frames(all), 1);
  }

  private static void interviews(Path corpus, Path work, List<String> pairs) throws IOException {
    var table = new Table("Questions", "Answers", "Questions' words right", "Answers' words right");
    try (var analyser = new Analyser(Model.embedded(), 1);
        var pass = new SecondPass(Recogniser.find(Recogniser.DEFAULT, (done, total) -> {}), 1)) {
      for (String pair : pairs) {
        List<String> codes = List.of(pair.split(":", 2));
        Path file = work.resolve("interview-" + String.join("-", codes) + ".wav");
        NavigableMap<Integer, Integer> speakers = writeInterview(corpus, codes, file);
        int[] words = new int[2];
        int[] right = new int[2];
        for (TimedWord word :
            transcribe(
                pass,
                new SecondPass.Request(file, analyser.analyse(file, done -> {}).utterances()))) {
          int speaker = speakers.floorEntry(word.span().middle()).getValue();
          words[speaker]++;
          right[speaker] += word.language().equals(codes.get(speaker)) ? 1 : 0;
        }
        table.row(
            codes.get(0), codes.get(1), right[0] + " of " + words[0], right[1] + " of " + words[1]);
      }
    }
    System.out.print(table);
  }

  /** Returns who speaks from which frame on. */
  private static NavigableMap<Integer, Integer> writeInterview(
      Path corpus, List<String> codes, Path file) throws IOException {
    List<Iterator<Path>> clips = new ArrayList<>();
    for (String code : codes) {
      clips.add(ClipRecordings.clips(corpus.resolve(code)).iterator());
    }
    NavigableMap<Integer, Integer> speakers = new TreeMap<>();
    List<float[]> turns = new ArrayList<>();
    for (int turn = 0, samples = 0; turn < TURNS; samples += turns.get(turn++).length) {
      speakers.put(samples / (ClipRecordings.RATE / FrameSpan.FRAMES_PER_SECOND), turn % 2);
      turns.add(
          ClipRecordings.join(clips.get(turn % 2), TURN_SECONDS[turn % 2], ClipRecordings.RATE));
    }
    ClipRecordings.write(turns, ClipRecordings.RATE, file);
    return speakers;
  }

  private static Set<TimedWord> transcribe(SecondPass pass, SecondPass.Request request)
      throws IOException {
    Deque<SecondPass.Request> requests = new ArrayDeque<>(List.of(request));
    Set<TimedWord> words = new LinkedHashSet<>();
    pass.run(
        () -> Optional.ofNullable(requests.poll()),
        new SecondPass.Sink() {
          @Override
          public void done(SecondPass.Request done, List<Transcription> results) {
            results.forEach(result -> words.addAll(result.words()));
          }

          @Override
          public void failed(SecondPass.Request failed, IOException cause) throws IOException {
            throw cause;
          }
        });
    return words;
  }
}
