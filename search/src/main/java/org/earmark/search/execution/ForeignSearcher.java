package org.earmark.search.execution;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earmark.language.analysis.Languages;
import org.earmark.language.text.TextFolding;
import org.earmark.search.candidates.Candidates;
import org.earmark.search.candidates.Depth;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.syntax.Clause;
import org.earmark.search.text.HitEvidence;
import org.earmark.search.text.HitScorer;
import org.earmark.search.text.TextQuery;
import org.earmark.spotter.Pronunciation;

/**
 * Searches speech that is not English, and any text for a term that cannot be pronounced. The text
 * is searched first. Where there is a pronunciation, the spotter then judges those places and its
 * own, and each hit is scored by both. Not thread-safe.
 */
final class ForeignSearcher {

  private final SearchContext context;
  private final HitScorer scorer;
  private final SoundSearcher sound;
  private final TermPronouncer pronouncer;
  private final boolean inflections;
  private final Set<String> byTextAlone = new TreeSet<>();

  ForeignSearcher(
      SearchContext context, SoundSearcher sound, TermPronouncer pronouncer, boolean inflections) {
    this.context = context;
    this.sound = sound;
    this.pronouncer = pronouncer;
    this.inflections = inflections;
    scorer = context.settings().scorer();
  }

  /** The languages in which some term has been searched for without its sound. */
  Set<String> byTextAlone() {
    return Set.copyOf(byTextAlone);
  }

  /** Returns the hits in utterances that are all of one language, best first. */
  Found find(List<Clause.Term> terms, String language, DocFilter docs, Depth depth)
      throws IOException {
    List<String> words = terms.stream().map(Clause.Term::typed).toList();
    String typed = String.join(" ", words);
    boolean isPhonemes = terms.stream().anyMatch(Clause.Term::isPhonemes);
    var query = new TextQuery(isPhonemes ? List.of() : words, language);
    List<TextSearcher.Match> matches =
        isPhonemes
            ? List.of()
            : new TextSearcher(context, language, inflections).find(typed, query, docs, depth);
    Map<TextSearcher.Match, ScoredHit> byText = new LinkedHashMap<>();
    matches.forEach(match -> byText.put(match, hit(match, words, query)));
    var margin =
        new Found.Margin(
            matches.stream()
                .filter(TextSearcher.Match::marginal)
                .map(match -> Objects.requireNonNull(byText.get(match)).confidence())
                .toList(),
            TextSearcher.margin(depth));

    Optional<String> written = terms.size() == 1 ? accented(typed, matches) : Optional.empty();
    List<Clause.Term> spoken =
        query.hasStar()
            ? List.of()
            : terms.stream().map(term -> pronouncer.in(language, term, written)).toList();
    if (spoken.isEmpty() || SoundSearcher.pronunciations(spoken).isEmpty()) {
      if (language.equals(Languages.ENGLISH) || Languages.isInScriptOf(language, typed)) {
        byTextAlone.add(language);
      }
      return new Found(ScoredHit.distinct(List.copyOf(byText.values())), List.of(margin));
    }
    if (context.settings().spotter().text() != SpotterConfig.TextUse.WORDS) {
      return sound.find(spoken, List.of(), docs, depth);
    }

    Candidates windows =
        TextSearcher.windows(
            matches.stream()
                .filter(match -> match.run().likeness() >= JointScorer.CLAIMED_LIKENESS)
                .toList());

    HitEvidence.Kind kind =
        isPhonemes || !Languages.isInScriptOf(language, typed)
            ? HitEvidence.Kind.SOUND
            : terms.stream().allMatch(term -> pronouncer.isNative(term, language))
                ? HitEvidence.Kind.BOTH
                : HitEvidence.Kind.BOTH_AS_ENGLISH;
    var joint = new JointScorer(context, kind, query, language);
    Found heard = sound.find(spoken, List.of((pattern, filter, deep) -> windows), docs, depth);
    List<ScoredHit> hits = joint.all(heard.hits());
    // The text alone still speaks where the spotter found nothing, and for other forms of a word.
    byText.forEach(
        (match, hit) -> {
          if (!joint.hasRead(match)) {
            hits.add(hit);
          }
        });
    return heard.plus(new Found(List.of(), List.of(margin))).withHits(ScoredHit.distinct(hits));
  }

  /** How the text most often spells a word that was typed without its accents. */
  private static Optional<String> accented(String typed, List<TextSearcher.Match> matches) {
    String plain = typed.toLowerCase(Locale.ROOT);
    return matches.stream()
        .map(match -> match.run().written().toLowerCase(Locale.ROOT))
        .filter(written -> !written.equals(plain) && TextFolding.ascii(written).equals(plain))
        .collect(Collectors.groupingBy(written -> written, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  private ScoredHit hit(TextSearcher.Match match, List<String> words, TextQuery query) {
    double confidence =
        scorer.confidence(
            new HitEvidence(
                HitEvidence.Kind.TEXT,
                match.recordingId(),
                match.run().span(),
                query,
                Optional.of(match.run()),
                Optional.empty()));
    List<ScoredHit.TermHit> terms =
        IntStream.range(0, words.size())
            .mapToObj(
                n ->
                    new ScoredHit.TermHit(
                        words.get(n),
                        Pronunciation.NONE,
                        match.channel(),
                        query.spanOf(n, match.run()),
                        confidence))
            .toList();
    return new ScoredHit(match.doc(), match.recordingId(), terms, confidence, words.size() > 1);
  }
}
