package org.earmark.search.train;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.text.RecordingTranscript;
import org.earmark.language.files.TextFiles;
import org.earmark.language.text.TextFolding;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.SearchOptions;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.confidence.LogisticRegression;
import org.earmark.spotter.confidence.QueryPrior;
import org.earmark.spotter.text.TextCalibration;
import org.earmark.spotter.text.TextFeatures;
import org.earmark.spotter.text.TextMatch;
import org.earmark.spotter.text.TextMatcher;
import org.earmark.spotter.text.TranscriptWord;

/** The program behind {@code training/train-text}: fits a {@link TextCalibration}. */
public final class TextTraining {
  private static final int KEYWORDS_PER_SET = 1200;
  private static final SearchOptions BY_SOUND =
      SearchOptions.DEFAULTS
          .withLimit(60)
          .withMinConfidence(0)
          .withoutText()
          .withPrior(QueryPrior.NONE);

  /** A hit below this teaches nothing, unless the words there are like the keyword. */
  private static final double MIN_CONFIDENCE = 1e-4;

  private static final double MIN_LIKENESS = 0.6;

  /** One keyword in so many sees no word probabilities, as with a user's captions. */
  private static final int SUPPLIED_EVERY = 5;

  private static final int VALIDATION_EVERY = 3;

  private final Set<String> reserved;

  /** The cases of each keyword. */
  private final List<List<LogisticRegression.Case>> keywords = new ArrayList<>();

  public TextTraining(Set<String> reserved) {
    this.reserved = reserved;
  }

  /**
   * Takes the properties file whose {@code text.} keys to replace, and then for each set its
   * folder, an index of it to search, and a transcribed index of it. The last two may be the same.
   */
  public static void main(String[] args) throws IOException {
    Set<String> reserved = new HashSet<>();
    for (int n = 1; n < args.length; n += 3) {
      Path queries = Path.of(args[n], "queries.txt");
      if (Files.exists(queries)) {
        reserved.addAll(KeywordSampler.keywordsOf(TextFiles.read(queries).lines().toList()));
      }
    }
    var training = new TextTraining(reserved);
    for (int n = 1; n < args.length; n += 3) {
      training.add(Path.of(args[n]), Path.of(args[n + 1]), Path.of(args[n + 2]));
    }
    Path file = Path.of(args[0]);
    String others =
        Files.exists(file)
            ? Files.readString(file)
                .lines()
                .filter(line -> !line.startsWith("text."))
                .map(line -> line + "\n")
                .collect(joining())
            : "# Written by training/train-text.\n";
    Files.writeString(file, others + training.fit(System.out::println).toText());
  }

  void add(Path set, Path searched, Path transcribed) throws IOException {
    try (var index = SpeechIndex.open(searched);
        Snapshot snapshot = index.snapshot();
        var textIndex = SpeechIndex.open(transcribed);
        Snapshot text = textIndex.snapshot()) {
      add(
          new LabelledIndex(snapshot, ReferenceAlignment.wordsOf(set, snapshot)),
          text,
          KEYWORDS_PER_SET);
    }
  }

  /** Draws keywords from a set, and finds what a transcribed index of it has at their hits. */
  public void add(LabelledIndex set, Snapshot transcribed, int count) throws IOException {
    var labeller = new CandidateLabeller(set.reference());
    Map<String, List<TranscriptWord>> texts = texts(transcribed);
    for (String keyword : KeywordSampler.of(set.reference().words().values(), count, reserved)) {
      if (!labeller.isFrequent(keyword)) {
        Answer answer = set.search(keyword, BY_SOUND);
        keywords.add(cases(keyword, answer, labeller.labelHits(keyword, answer.hits()), texts));
      }
    }
  }

  /** Reports the gain on keywords that a first fit has not seen, and then fits on all. */
  public TextCalibration fit(Consumer<String> report) {
    List<LogisticRegression.Case> checked = select(n -> n % VALIDATION_EVERY == 0);
    TextCalibration first = TextCalibration.fit(select(n -> n % VALIDATION_EVERY != 0));
    report.accept(
        String.format(
            Locale.ROOT,
            "The text changes the loss on %d hits of validation keywords by %+.1f%%",
            checked.size(),
            100 * (first.loss(checked) / TextCalibration.NONE.loss(checked) - 1)));
    return TextCalibration.fit(select(n -> true));
  }

  private List<LogisticRegression.Case> select(IntPredicate keyword) {
    return IntStream.range(0, keywords.size())
        .filter(keyword)
        .mapToObj(keywords::get)
        .flatMap(List::stream)
        .toList();
  }

  private List<LogisticRegression.Case> cases(
      String keyword,
      Answer answer,
      List<Optional<Boolean>> labels,
      Map<String, List<TranscriptWord>> texts) {
    List<Pronunciation> pronunciations =
        answer.pronunciations().stream().map(Answer.Way::pronunciation).toList();
    var matcher = new TextMatcher(TextFolding.letters(keyword), pronunciations);
    boolean supplied = keywords.size() % SUPPLIED_EVERY == 0;
    List<LogisticRegression.Case> cases = new ArrayList<>();
    for (int n = 0; n < labels.size(); n++) {
      Hit hit = answer.hits().get(n);
      FrameSpan span = FrameSpan.ofSeconds(hit.startSeconds(), hit.endSeconds());
      List<TranscriptWord> words =
          texts.getOrDefault(hit.channel() + " " + hit.recording().name(), List.of()).stream()
              .filter(word -> word.span().overlap(span) > 0)
              .map(word -> supplied ? word.withoutProbability() : word)
              .toList();
      TextMatch match = matcher.next(hit.recording().id(), span, words);
      if (labels.get(n).isPresent()
          && (hit.confidence() >= MIN_CONFIDENCE
              || Math.max(match.sound(), match.spelling()) >= MIN_LIKENESS)) {
        double logOdds = LogisticRegression.logOdds(hit.confidence());
        cases.add(
            new LogisticRegression.Case(
                TextFeatures.of(pronunciations.get(0), logOdds, match),
                logOdds,
                labels.get(n).get()));
      }
    }
    return cases;
  }

  /**
   * The recogniser's words, by channel and recording. A set's own transcripts would give the
   * answers away.
   */
  private static Map<String, List<TranscriptWord>> texts(Snapshot snapshot) throws IOException {
    Map<String, List<TranscriptWord>> texts = new HashMap<>();
    for (Recording recording : snapshot.catalogue().recordings()) {
      if (recording.transcribed().share() < 1) {
        throw new IOException(recording.name() + " lacks the second pass");
      }
      List<StoredUtterance> utterances =
          snapshot.storedIn(recording.id(), FrameSpan.ALL).stream()
              .map(stored -> stored.withSupplied(UtteranceText.NONE))
              .toList();
      RecordingTranscript.of(utterances)
          .words()
          .forEach(
              word ->
                  texts
                      .computeIfAbsent(
                          word.channel() + " " + recording.name(), key -> new ArrayList<>())
                      .add(word.word()));
    }
    return texts;
  }
}
