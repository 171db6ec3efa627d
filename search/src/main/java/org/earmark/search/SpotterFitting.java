package org.earmark.search;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.lucene.index.IndexReader;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.spotter.Examples;
import org.earmark.spotter.SpotterModel;
import org.earmark.spotter.SpotterTrainer;

/** Learns a spotter from indexed speech whose words and their times are known. */
public final class SpotterFitting {
  private static final int KEYWORDS_A_SET = 600;
  private static final int SHORTLIST = 250;

  private final Set<String> reserved = new HashSet<>();
  private final List<Examples> keywords = new ArrayList<>();

  /** The reserved queries are kept out of training, so that they can measure the result. */
  public SpotterFitting(Collection<String> reservedQueries) {
    reservedQueries.forEach(
        q -> reserved.add(q.replace("\"", "").strip().toLowerCase(Locale.ROOT)));
  }

  /**
   * Draws keywords from a CTM file and searches the index for them. The file names a recording
   * without folder or suffix.
   *
   * @return how many keywords this added
   */
  public int add(SpeechIndex index, Path ctm, Charset codePage) throws IOException {
    Transcript transcript = Transcript.read(ctm, codePage);
    int before = keywords.size();
    try (Snapshot snapshot = index.snapshot()) {
      Map<String, List<Transcript.Word>> words =
          byRecordingId(transcript, snapshot.catalogue().recordings(), ctm);
      IndexReader reader = snapshot.searcher().getIndexReader();
      var noDeadline = new Deadline(SearchOptions.DEFAULTS.timeBudget());
      for (String keyword : KeywordDraw.of(transcript, KEYWORDS_A_SET, reserved)) {
        List<Shortlist.Entry> shortlist = new ArrayList<>();
        for (Reading way : Pronouncer.pronounce(keyword, Lexicon.EMPTY)) {
          shortlist.addAll(
              Shortlist.of(
                  reader,
                  way.pronunciation(),
                  SHORTLIST,
                  /* exhaustive= */ false,
                  Scope.EVERYTHING,
                  noDeadline));
        }
        Labelling.label(keyword, shortlist, words).ifPresent(keywords::add);
      }
    }
    return keywords.size() - before;
  }

  /**
   * Learns from all that was added, and reports how each spotter ranks the validation keywords.
   *
   * @throws IllegalArgumentException if there is too little to learn from
   */
  public SpotterModel fit(Consumer<String> report) {
    return SpotterTrainer.train(keywords, report);
  }

  private static Map<String, List<Transcript.Word>> byRecordingId(
      Transcript transcript, List<Recording> recordings, Path ctm) throws IOException {
    Map<String, List<Transcript.Word>> words = new TreeMap<>();
    Set<String> unmatched = new TreeSet<>(transcript.recordings().keySet());
    for (Recording recording : recordings) {
      String stem = recording.name().replaceAll("^.*/|\\.[^./]*$", "");
      List<Transcript.Word> spoken = transcript.recordings().get(stem);
      if (spoken != null) {
        if (!unmatched.remove(stem)) {
          throw new IOException(ctm + " names " + stem + ", and two recordings are called that");
        }
        words.put(recording.id(), spoken);
      }
    }
    if (!unmatched.isEmpty()) {
      throw new IOException(
          ctm + " names " + unmatched.iterator().next() + ", but no such recording was read");
    }
    return words;
  }
}
