package org.earmark.evaluation;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earmark.indexer.Recording;
import org.earmark.language.files.TextFiles;
import org.earmark.search.QueryException;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.search.Transcript;
import org.earmark.spotter.FrameSpan;

/**
 * An evaluation run, which NIST calls a system output: the hits and scores that one spotter, or one
 * file of hits, gives for the keywords of a {@link Reference}.
 */
public final class Outcome {
  final String name;
  final Reference reference;

  /**
   * Whether all the speech was searched. If not, only the utterances sampled by the AUC protocol
   * were scored.
   */
  final boolean searched;

  // These three maps are keyed by keyword id.
  private final Map<String, List<Span>> hits = new ConcurrentHashMap<>();
  private final Map<String, AucTrial> trials = new ConcurrentHashMap<>();
  private final Map<String, Double> searchSeconds = new ConcurrentHashMap<>();

  private Outcome(String name, Reference reference, boolean searched) {
    this.name = name;
    this.reference = reference;
    this.searched = searched;
  }

  /**
   * Runs the spotter that the options name. It scores the utterances that the AUC protocol samples
   * and, if {@code search} is true, also searches all the speech. A keyword that cannot be
   * pronounced is reported to {@code warnings} and gets no hits.
   */
  public static Outcome of(
      String name,
      Reference reference,
      Searcher searcher,
      SearchOptions options,
      boolean search,
      Consumer<String> warnings)
      throws IOException {
    var run = new Outcome(name, reference, search);
    Map<String, Recording> recordings = recordings(reference, searcher);
    List<Keyword> usable = new ArrayList<>();
    for (Keyword keyword : reference.keywords) {
      try {
        Searcher.pronounce(keyword.term(), options);
        usable.add(keyword);
      } catch (QueryException e) {
        warnings.accept(keyword.text() + ": " + e.getMessage());
        run.trials.put(keyword.id(), AucTrial.of(reference, keyword, utterance -> 0));
      }
    }
    try {
      usable.parallelStream()
          .forEach(keyword -> run.measure(keyword, searcher, options, recordings));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return run;
  }

  /** Reads a run from a JSON Lines file of hits, as {@code search --format jsonl} writes it. */
  public static Outcome ofHits(Path file, Reference reference, Charset codePage)
      throws IOException {
    var run = new Outcome(file.getFileName().toString(), reference, true);
    Map<String, List<Span>> byQuery = new HashMap<>();
    var json = new ObjectMapper();
    List<String> lines = TextFiles.read(file, codePage).lines().toList();
    for (int n = 0; n < lines.size(); n++) {
      if (!lines.get(n).isBlank()) {
        String problem =
            file
                + ", line "
                + (n + 1)
                + ": not a JSON object with query, recording, start, end and confidence";
        JsonNode hit;
        try {
          hit = json.readTree(lines.get(n));
        } catch (JsonProcessingException e) {
          throw new IOException(problem, e);
        }
        if (!Stream.of("query", "recording").allMatch(f -> hit.path(f).isTextual())
            || !Stream.of("start", "end", "confidence").allMatch(f -> hit.path(f).isNumber())) {
          throw new IOException(problem);
        }
        byQuery
            .computeIfAbsent(
                hit.path("query").asText().replaceAll("^\"+|\"+$", ""), q -> new ArrayList<>())
            .add(
                new Span(
                    Transcript.nameOf(hit.path("recording").asText()),
                    hit.path("channel").asInt(),
                    hit.path("start").asDouble(),
                    hit.path("end").asDouble(),
                    hit.path("confidence").asDouble()));
      }
    }
    for (Keyword keyword : reference.keywords) {
      run.hits.put(
          keyword.id(),
          byQuery.getOrDefault(keyword.text(), List.of()).stream()
              .filter(reference::covers)
              .toList());
      Map<Integer, Double> best = new HashMap<>();
      run.hits(keyword)
          .forEach(hit -> best.merge(reference.utteranceAt(hit), hit.confidence(), Math::max));
      run.trials.put(
          keyword.id(),
          AucTrial.of(
              reference,
              keyword,
              utterance -> best.getOrDefault(utterance, Double.NEGATIVE_INFINITY)));
    }
    return run;
  }

  /** Returns the hits in NIST's kwslist XML format. */
  public String kwslist() throws IOException {
    return NistFormats.kwslist(this);
  }

  List<Span> hits(Keyword keyword) {
    return hits.getOrDefault(keyword.id(), List.of());
  }

  AucTrial trial(Keyword keyword) {
    return Objects.requireNonNull(trials.get(keyword.id()));
  }

  /** Returns the AUC trials of a group's keywords that have both positives and negatives. */
  List<AucTrial> trials(String group) {
    return keywords(group).stream().map(this::trial).filter(AucTrial::isUsable).toList();
  }

  List<Keyword> keywords(String group) {
    return reference.spoken().stream()
        .filter(k -> group.equals(Keyword.ALL) || k.group().equals(group))
        .toList();
  }

  double searchSeconds(Keyword keyword) {
    return searchSeconds.getOrDefault(keyword.id(), 0.0);
  }

  private void measure(
      Keyword keyword,
      Searcher searcher,
      SearchOptions options,
      Map<String, Recording> recordings) {
    try {
      long startNanos = System.nanoTime();
      if (searched) {
        hits.put(
            keyword.id(),
            searcher.search('"' + keyword.term() + '"', options).hits().stream()
                .map(
                    h ->
                        new Span(
                            Transcript.nameOf(h.recording().name()),
                            h.channel(),
                            h.startSeconds(),
                            h.endSeconds(),
                            h.confidence()))
                .filter(hit -> recordings.containsKey(hit.recording()) && reference.covers(hit))
                .toList());
      }
      searchSeconds.put(keyword.id(), (System.nanoTime() - startNanos) / 1e9);
      AucTrial.Scorer scorer =
          n -> {
            Span utterance = reference.utterances.get(n);
            var span =
                new Searcher.Stretch(
                    Objects.requireNonNull(recordings.get(utterance.recording())),
                    FrameSpan.ofSeconds(utterance.start(), utterance.end()));
            return searcher.confidence(keyword.term(), span, options);
          };
      trials.put(keyword.id(), AucTrial.of(reference, keyword, scorer));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Finds the indexed recording for each name in the reference, and fails if one is missing or
   * ambiguous.
   */
  private static Map<String, Recording> recordings(Reference reference, Searcher searcher)
      throws IOException {
    Set<String> named =
        Stream.concat(reference.utterances.stream(), reference.excerpts.stream().map(Excerpt::span))
            .map(Span::recording)
            .collect(Collectors.toCollection(TreeSet::new));
    Map<String, Recording> found = new HashMap<>();
    for (Recording recording : searcher.recordings()) {
      String stem = Transcript.nameOf(recording.name());
      if (named.contains(stem) && found.put(stem, recording) != null) {
        throw new IOException(
            "the reference names " + stem + ", and two recordings are called that");
      }
    }
    named.removeAll(found.keySet());
    if (!named.isEmpty()) {
      throw new IOException(
          "the reference names " + named.iterator().next() + ", but no such recording is indexed");
    }
    return found;
  }
}
