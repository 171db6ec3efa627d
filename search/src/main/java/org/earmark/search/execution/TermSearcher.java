package org.earmark.search.execution;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.earmark.indexer.Catalogue;
import org.earmark.language.PronunciationVariant;
import org.earmark.language.UserLexicon;
import org.earmark.language.analysis.Languages;
import org.earmark.language.text.TextFolding;
import org.earmark.search.candidates.CandidateGenerator;
import org.earmark.search.candidates.Depth;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.SpeechSize;
import org.earmark.search.candidates.TextRetriever;
import org.earmark.search.filter.UtteranceLanguages;
import org.earmark.search.reading.CorrectedWords;
import org.earmark.search.syntax.Clause;
import org.earmark.spotter.Pronunciation;
import org.jspecify.annotations.Nullable;

/** Searches for one term or for consecutive terms, in each utterance's own language. */
final class TermSearcher {
  /**
   * For words that a person typed after listening. It stays likely after the correction for a large
   * archive.
   */
  private static final double CORRECTED_CONFIDENCE = 0.99999;

  private final SearchContext context;
  private final IndexReader index;
  private final SpotterConfig config;
  private final SoundSearcher sound;
  private final CaptionBooster captions;
  private final TermPronouncer pronouncer;
  private final ForeignSearcher foreign;
  private final UtteranceLanguages languages;

  /** The documents that are searched as English. Null if all are. */
  private final @Nullable FixedBitSet english;

  TermSearcher(
      SearchContext context, PatternSearch search, UserLexicon lexicon, boolean inflections)
      throws IOException {
    this.context = context;
    index = context.searcher().getIndexReader();
    config = context.settings().spotter();
    sound = new SoundSearcher(context, search);
    captions = new CaptionBooster(new Catalogue(context.searcher()));
    pronouncer = new TermPronouncer(lexicon, context.settings().scorer());
    foreign = new ForeignSearcher(context, sound, pronouncer, inflections);
    languages = UtteranceLanguages.of(index);
    english = languages.foreign().isEmpty() ? null : languages.notForeign(index.maxDoc());
  }

  /** Returns the hits, best first. */
  Found find(List<Clause.Term> terms, DocFilter filter, Depth depth) throws IOException {
    Found found =
        english == null
            ? inEnglish(terms, filter, depth)
            : inEachLanguage(terms, filter, filter.and(english), depth);
    return config.text() == SpotterConfig.TextUse.WORDS
        ? found.withHits(withCorrections(found.hits(), terms, filter))
        : found;
  }

  /** Null if all documents are searched as English. */
  @Nullable Bits englishDocs() {
    return english;
  }

  /**
   * How the terms so far were searched for in the languages of some speech, which has so many
   * frames.
   */
  LanguageReport report(DocFilter scope, long all) throws IOException {
    Map<String, Long> frames = new TreeMap<>();
    for (String language : languages.foreign()) {
      frames.put(language, SpeechSize.of(index, scope.and(languages.docs(language))).frames());
    }
    frames.values().removeIf(length -> length == 0);

    long others = frames.values().stream().mapToLong(Long::longValue).sum();
    if (all > others) {
      frames.put(Languages.ENGLISH, all - others);
    }
    long withoutText =
        foreign.byTextAlone().contains(Languages.ENGLISH)
            ? SpeechSize.withoutText(context.searcher(), scope).frames()
            : 0;
    return new LanguageReport(frames, withoutText, pronouncer.used(), foreign.byTextAlone());
  }

  private Found inEachLanguage(
      List<Clause.Term> terms, DocFilter filter, DocFilter inEnglish, Depth depth)
      throws IOException {
    Found found =
        SpeechSize.of(index, inEnglish).utterances() > 0
            ? inEnglish(terms, inEnglish, depth)
            : Found.NOTHING;
    for (String language : languages.foreign()) {
      DocFilter docs = filter.and(languages.docs(language));
      if (docs.size() > 0 && terms.stream().noneMatch(term -> term.typed().isEmpty())) {
        found = found.plus(foreign.find(terms, language, docs, depth.withoutWordLoop()));
      }
    }
    return found.withHits(ScoredHit.distinct(found.hits()));
  }

  private Found inEnglish(List<Clause.Term> typed, DocFilter filter, Depth depth)
      throws IOException {
    if (typed.stream().anyMatch(term -> term.variants().isEmpty())) {
      return foreign.find(typed, Languages.ENGLISH, filter, depth.withoutWordLoop());
    }
    List<Clause.Term> terms =
        typed.stream().map(term -> pronouncer.alsoAsName(term, languages.foreign())).toList();
    String text = terms.stream().map(Clause.Term::text).collect(Collectors.joining(" "));
    List<CandidateGenerator> further =
        config.text() == SpotterConfig.TextUse.NONE
            ? List.of()
            : List.of(new TextRetriever(index, TextFolding.words(text)));
    Found found = sound.find(terms, further, filter, depth);
    return found.withHits(
        switch (config.text()) {
          case NONE -> found.hits();
          case WORDS ->
              new TextEvidence(index, config)
                  .apply(text, SoundSearcher.pronunciations(terms), found.hits());
          case FORMAT_1_CAPTIONS -> captions.boost(text, found.hits());
        });
  }

  private List<ScoredHit> withCorrections(
      List<ScoredHit> hits, List<Clause.Term> terms, DocFilter filter) throws IOException {
    List<ScoredHit> corrected = new ArrayList<>();
    for (CorrectedWords.Match match :
        new CorrectedWords(terms.stream().map(Clause.Term::text).toList())
            .find(context.searcher().getIndexReader(), filter::accepts)) {
      List<ScoredHit.TermHit> termHits =
          IntStream.range(0, terms.size())
              .mapToObj(
                  n ->
                      new ScoredHit.TermHit(
                          terms.get(n).text(),
                          terms.get(n).variants().stream()
                              .map(PronunciationVariant::pronunciation)
                              .findFirst()
                              .orElse(Pronunciation.NONE),
                          match.channel(),
                          match.spans().get(n),
                          CORRECTED_CONFIDENCE))
              .toList();
      corrected.add(
          new ScoredHit(
              match.doc(), match.recordingId(), termHits, CORRECTED_CONFIDENCE, terms.size() > 1));
    }
    return corrected.isEmpty()
        ? hits
        : ScoredHit.distinct(Stream.concat(corrected.stream(), hits.stream()).toList());
  }
}
