package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.recogniser.Recogniser;
import org.earmark.acoustics.recogniser.SecondPass;
import org.earmark.acoustics.recogniser.TimedWord;
import org.earmark.acoustics.recogniser.Transcription;

/**
 * Times the second pass alone, for {@code benchmarks/transcription}. Takes a recogniser, a number
 * of threads, a CTM file to write, and recordings. Prints the processor seconds of the whole
 * process for loading the recogniser, and those for transcribing.
 */
public final class SecondPassBenchmark implements SecondPass.Sink {
  private static final int UTTERANCES_PER_REQUEST = 25;

  /** A set, since a word in the overlap of two utterances comes twice. */
  private final Set<String> lines = new LinkedHashSet<>();

  private SecondPassBenchmark() {}

  public static void main(String[] args) throws IOException {
    if (args.length < 4) {
      throw new IllegalArgumentException("give RECOGNISER THREADS OUTPUT.ctm RECORDING...");
    }
    int threads = Integer.parseInt(args[1]);
    Recogniser recogniser = Recogniser.find(args[0], (done, total) -> {});
    Deque<SecondPass.Request> requests = firstPass(List.of(args).subList(3, args.length), threads);
    var sink = new SecondPassBenchmark();
    double start = processorSeconds();
    try (var pass = new SecondPass(recogniser, threads)) {
      double loaded = processorSeconds();
      pass.run(() -> Optional.ofNullable(requests.poll()), sink);
      System.out.printf(Locale.ROOT, "%.2f %.2f%n", loaded - start, processorSeconds() - loaded);
    }
    Files.write(Path.of(args[2]), sink.lines);
  }

  @Override
  public void done(SecondPass.Request request, List<Transcription> results) {
    for (Transcription result : results) {
      for (TimedWord word : result.words()) {
        lines.add(
            String.format(
                Locale.ROOT,
                "%s %d %.2f %.2f %s",
                request.recording().getFileName().toString().replaceFirst("\\.[^.]*$", ""),
                result.utterance().channel() + 1,
                word.span().startSeconds(),
                word.span().endSeconds() - word.span().startSeconds(),
                word.text()));
      }
    }
  }

  @Override
  public void failed(SecondPass.Request request, IOException cause) throws IOException {
    throw new IOException(request.recording() + " cannot be read", cause);
  }

  private static Deque<SecondPass.Request> firstPass(List<String> recordings, int threads)
      throws IOException {
    Deque<SecondPass.Request> requests = new ArrayDeque<>();
    try (var analyser = new Analyser(Model.embedded(), threads)) {
      for (String name : recordings) {
        Path recording = Path.of(name);
        List<Utterance> all = new ArrayList<>(analyser.analyse(recording, done -> {}).utterances());
        all.sort(Comparator.comparingInt(Utterance::channel));
        for (int first = 0; first < all.size(); first += UTTERANCES_PER_REQUEST) {
          int end = Math.min(first + UTTERANCES_PER_REQUEST, all.size());
          requests.add(new SecondPass.Request(recording, all.subList(first, end)));
        }
      }
    }
    return requests;
  }

  private static double processorSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
  }
}
