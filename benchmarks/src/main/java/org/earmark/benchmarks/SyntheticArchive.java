package org.earmark.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.store.FSDirectory;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.language.text.TextFolding;
import org.earmark.search.Hit;
import org.earmark.search.train.CandidateLabeller;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/**
 * An endless series of half-hour recordings from a {@link Recombiner}, which have no audio file.
 * Each follows from its number, so what was said in it can be worked out again to judge a hit.
 */
final class SyntheticArchive {
  private static final int RECORDING_FRAMES = 1800 * FrameSpan.FRAMES_PER_SECOND;
  private static final String NAME = "made-up-";

  /**
   * The share of the text's words that are replaced: Whisper base's word error rate on {@code
   * hard}.
   */
  private static final double WORD_ERROR_RATE = 0.104;

  /** As at NIST, a hit's middle may lie this far outside its words. */
  private static final int SLACK_FRAMES = FrameSpan.FRAMES_PER_SECOND / 2;

  /** The words of one recording, and the frames of their middles. */
  private static final class Said {
    final String[] words;
    final int[] middles;

    Said(List<TranscriptWord> said) {
      words = said.stream().map(TranscriptWord::letters).toArray(String[]::new);
      middles = said.stream().mapToInt(word -> word.span().middle()).toArray();
    }
  }

  private final Recombiner recombiner;
  private final IndexHeader header;
  private final Set<String> phrases = new HashSet<>();
  private final Map<Integer, Said> said = new ConcurrentHashMap<>();
  final double speechFraction;

  /** Takes an index of speech with transcripts. */
  SyntheticArchive(Path source) throws IOException {
    List<StoredUtterance> utterances = new ArrayList<>();
    double seconds = 0;
    try (var index = SpeechIndex.open(source);
        Snapshot snapshot = index.snapshot()) {
      header = snapshot.header().inCurrentFormat();
      for (Recording recording : snapshot.catalogue().recordings()) {
        utterances.addAll(snapshot.storedIn(recording.id(), FrameSpan.ALL));
        seconds += recording.seconds();
      }
    }
    recombiner = new Recombiner(utterances);
    speechFraction = StoredUtterance.frames(utterances) / (FrameSpan.FRAMES_PER_SECOND * seconds);
    for (StoredUtterance stored : utterances) {
      List<String> words = stored.text().words().stream().map(TranscriptWord::letters).toList();
      for (int first = 0; first < words.size(); first++) {
        for (int end = first + 1; end <= Math.min(first + 3, words.size()); end++) {
          phrases.add(String.join(" ", words.subList(first, end)));
        }
      }
    }
  }

  /** Takes the source, the folder for the archives, and their sizes in hours. */
  public static void main(String[] args) throws IOException {
    var archive = new SyntheticArchive(Path.of(args[0]));
    for (String hours : List.of(args).subList(2, args.length)) {
      archive.write(Path.of(args[1], "synthetic-" + hours), Integer.parseInt(hours));
    }
  }

  /**
   * Whether the source says a keyword of up to three words, so that a large archive is full of it.
   */
  boolean sourceSays(String keyword) {
    return phrases.contains(String.join(" ", lettersOf(keyword)));
  }

  /** Writes the first hours of the series to an index, apart from the recordings that it has. */
  void write(Path folder, int hours) throws IOException {
    Files.createDirectories(folder);
    try (var writer =
        RecordingWriter.open(FSDirectory.open(folder), folder, Duration.ofSeconds(10))) {
      if (writer.header().isEmpty()) {
        writer.setHeader(header);
      }
      Set<String> known =
          writer.recordings().stream().map(Recording::name).collect(Collectors.toSet());
      IntStream.range(0, 2 * hours)
          .parallel()
          .filter(n -> !known.contains(NAME + n))
          .forEach(
              n -> {
                try {
                  writer.put(contents(n), () -> {});
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      writer.commit();
    }
  }

  static boolean holds(Hit hit) {
    return hit.recording().name().startsWith(NAME);
  }

  /**
   * Whether a hit in one of these recordings is right. Empty if it is on a longer word that starts
   * or ends so.
   */
  Optional<Boolean> isRight(String keyword, Hit hit) {
    Said truth =
        said.computeIfAbsent(
            Integer.parseInt(hit.recording().name().substring(NAME.length())),
            n -> new Said(plans(n).stream().flatMap(plan -> plan.words().stream()).toList()));
    List<String> wanted = lettersOf(keyword);
    FrameSpan near =
        FrameSpan.ofSeconds(hit.startSeconds(), hit.endSeconds()).widen(SLACK_FRAMES / 2);
    int first = Arrays.binarySearch(truth.middles, near.start());
    Optional<Boolean> right = Optional.of(false);
    for (int n = first < 0 ? -first - 1 : first;
        n + wanted.size() <= truth.words.length && truth.middles[n] < near.end();
        n++) {
      List<String> words = Arrays.asList(truth.words).subList(n, n + wanted.size());
      if (words.equals(wanted)) {
        return Optional.of(true);
      }
      if (IntStream.range(0, wanted.size())
          .allMatch(i -> CandidateLabeller.isAlike(wanted.get(i), words.get(i)))) {
        right = Optional.empty();
      }
    }
    return right;
  }

  private static List<String> lettersOf(String keyword) {
    return Stream.of(keyword.split(" ", -1)).map(TextFolding::letters).toList();
  }

  private List<Recombiner.Plan> plans(int number) {
    return recombiner.recording(RECORDING_FRAMES, speechFraction, new SplittableRandom(number));
  }

  private RecordingWriter.Contents contents(int number) {
    List<StoredUtterance> utterances =
        plans(number).stream()
            .map(plan -> StoredUtterance.of(Recombiner.utterance(plan)).withSupplied(textOf(plan)))
            .toList();
    String uri = "file:///made-up/" + NAME + number;
    double seconds = utterances.get(utterances.size() - 1).utterance().span().endSeconds();
    var source =
        new Recording.Source(uri, new Recording.Stamp(0, 0), seconds, 1, Map.of(), List.of());
    return new RecordingWriter.Contents(
        new Recording(Recording.idOf(uri), NAME + number, source, Map.of(), ""),
        utterances,
        Captions.NONE);
  }

  private UtteranceText textOf(Recombiner.Plan plan) {
    var random = new SplittableRandom(~plan.seed());
    List<TranscriptWord> words =
        plan.words().stream()
            .map(
                word ->
                    random.nextDouble() < WORD_ERROR_RATE
                        ? Recombiner.at(recombiner.anyWord(random), word.span())
                        : word)
            .toList();
    return new UtteranceText(UtteranceText.TRANSCRIPT, words, false);
  }
}
