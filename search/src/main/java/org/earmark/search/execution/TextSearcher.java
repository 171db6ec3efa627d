package org.earmark.search.execution;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.earmark.indexer.Utterances;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.language.analysis.Languages;
import org.earmark.language.text.TextFolding;
import org.earmark.search.candidates.Candidates;
import org.earmark.search.candidates.Depth;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.DocRanges;
import org.earmark.search.candidates.GramRetriever;
import org.earmark.search.candidates.ListedCandidates;
import org.earmark.search.candidates.RankedSpan;
import org.earmark.search.text.TextQuery;
import org.earmark.search.text.TimedText;
import org.earmark.search.text.TokenRun;
import org.earmark.spotter.FrameSpan;

/** Finds the places where the text of one language is like some terms. */
record TextSearcher(SearchContext context, String language, boolean inflections) {
  /** So many utterances are read for each span that the fast pass keeps. */
  private static final int UTTERANCES_PER_SPAN = 2;

  private static final int MARGIN_FRAMES = 10;

  /**
   * A run of an utterance's text.
   *
   * @param utterance its span in the recording
   * @param marginal whether the utterance was among the last that could be read
   */
  record Match(
      int doc,
      String recordingId,
      int channel,
      FrameSpan utterance,
      TokenRun run,
      boolean marginal) {}

  /** How many of the utterances that are read at a depth are marginal. */
  static int margin(Depth depth) {
    return RankedSpan.marginOf(UTTERANCES_PER_SPAN * depth.spans());
  }

  /** Returns the matches in the order of their documents. */
  List<Match> find(String typed, TextQuery query, DocFilter filter, Depth depth)
      throws IOException {
    int limit = UTTERANCES_PER_SPAN * depth.spans();
    List<Integer> ranked = candidates(typed, query, filter, limit);
    Set<Integer> marginal =
        filter.size() <= limit
            ? Set.of()
            : Set.copyOf(ranked.stream().skip(limit - margin(depth)).toList());
    List<Integer> docs = ranked.stream().sorted().toList();
    return DocRanges.map(
        context.searcher(),
        true,
        ranges -> {
          List<Match> matches = new ArrayList<>();
          for (DocRanges.Range range : ranges) {
            var utterances = new Utterances(range.segment().reader());
            for (int doc : docs) {
              int own = doc - range.segment().docBase;
              if (own >= range.from()
                  && own < range.to()
                  && utterances.isUtterance(own)
                  && context.deadline().allowsReranking()) {
                for (TokenRun run :
                    query.matches(
                        new TimedText(utterances.text(own).words(), language), inflections)) {
                  matches.add(
                      new Match(
                          doc,
                          utterances.recordingId(own),
                          utterances.channel(own),
                          utterances.span(own),
                          run,
                          marginal.contains(doc)));
                }
              }
            }
          }
          return matches;
        });
  }

  private List<Integer> candidates(String typed, TextQuery query, DocFilter filter, int limit)
      throws IOException {
    IndexReader index = context.searcher().getIndexReader();
    // A word of one letter before a star has no n-gram.
    boolean readsAll =
        filter.size() <= limit
            ? Languages.isInScriptOf(language, typed)
            : query.hasStar() && query.size() < 2;
    if (readsAll) {
      return IntStream.iterate(
              filter.nextDoc(0), doc -> doc < index.maxDoc(), doc -> filter.nextDoc(doc + 1))
          .limit(limit)
          .boxed()
          .toList();
    }
    // Text that was indexed before there were n-grams has only its words.
    List<Term> terms =
        Stream.concat(
                query.grams().stream().map(gram -> new Term(UtteranceDocuments.GRAMS, gram)),
                TextFolding.words(typed).stream()
                    .map(word -> new Term(UtteranceDocuments.TEXT, word)))
            .toList();
    return new GramRetriever(index, terms).best(filter, limit);
  }

  /** The speech around some matches, for the spotter to judge. */
  static Candidates windows(List<Match> matches) {
    Map<Integer, List<FrameSpan>> byDoc = new TreeMap<>();
    for (Match match :
        matches.stream()
            .sorted(Comparator.comparingInt(next -> next.run().span().start()))
            .toList()) {
      FrameSpan wide = match.run().span().widen(MARGIN_FRAMES);
      int frames = wide.overlap(match.utterance());
      if (frames > 0) {
        int start = Math.max(wide.start() - match.utterance().start(), 0);
        var window = new FrameSpan(start, start + frames);
        List<FrameSpan> windows = byDoc.computeIfAbsent(match.doc(), doc -> new ArrayList<>());
        boolean joins = !windows.isEmpty() && windows.get(windows.size() - 1).end() >= start;
        windows.add(joins ? windows.remove(windows.size() - 1).union(window) : window);
      }
    }
    return new ListedCandidates(
        byDoc.entrySet().stream()
            .map(doc -> new Candidates.Windows(doc.getKey(), doc.getValue()))
            .toList());
  }
}
