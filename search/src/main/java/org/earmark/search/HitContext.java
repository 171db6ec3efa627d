package org.earmark.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.language.analysis.Languages;
import org.earmark.language.text.Sentences;
import org.earmark.language.text.TextFolding;
import org.earmark.search.execution.ScoredHit;
import org.earmark.search.text.TextQuery;
import org.earmark.search.text.TimedText;
import org.earmark.search.text.TokenRun;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.text.TextMatch;
import org.earmark.spotter.text.TranscriptWord;

/** The sentence around a hit, and what is known of it. */
record HitContext(String text, Hit.Excerpt excerpt) {
  /** On each side of the hit, where the sentence goes on for longer. */
  private static final int MAX_WORDS = 20;

  private static final Pattern CORE =
      Pattern.compile("[\\p{L}\\p{N}$£€].*[\\p{L}\\p{N}%]|[\\p{L}\\p{N}]");

  /** From cues whose words have no times. */
  static HitContext ofCues(String text) {
    return new HitContext(
        text,
        text.isEmpty()
            ? Hit.Excerpt.NONE
            : new Hit.Excerpt(UtteranceText.CAPTIONS, false, List.of()));
  }

  /**
   * From the timed words of the hit's utterance, of which there is at least one. Its language is
   * empty if unknown.
   */
  static HitContext of(ScoredHit hit, UtteranceText text, String language) {
    if (text.isWhole()) {
      return ofWords(hit, text, language);
    }
    // The words of another excerpt are no part of this sentence.
    List<TranscriptWord> near =
        text.words().stream()
            .filter(
                word ->
                    text.excerpts().stream()
                        .anyMatch(
                            part ->
                                part.overlap(word.span().widen(1)) > 0
                                    && hit.terms().stream()
                                        .anyMatch(term -> part.overlap(term.span()) > 0)))
            .toList();
    return near.isEmpty() ? ofCues("") : ofWords(hit, text.withWords(near), language);
  }

  private static HitContext ofWords(ScoredHit hit, UtteranceText text, String language) {
    String known = language.isEmpty() ? Languages.ENGLISH : language;
    boolean heard =
        hit.terms().stream().noneMatch(term -> term.pronunciation().equals(Pronunciation.NONE));
    return known.equals(Languages.ENGLISH) && heard
        ? inEnglish(hit, text)
        : inTokens(hit, text, known);
  }

  private static HitContext inEnglish(ScoredHit hit, UtteranceText text) {
    List<TranscriptWord> words = text.words();
    Map<Integer, Hit.Match> byFirstWord = new TreeMap<>();
    int first = nearest(words, hit.span());
    int last = first;
    for (ScoredHit.TermHit term : hit.terms()) {
      TextMatch match =
          TextMatch.best(
              TextFolding.letters(term.term()), List.of(term.pronunciation()), term.span(), words);
      if (!match.words().isEmpty() && term.channel() == hit.channel()) {
        int from = words.indexOf(match.words().get(0));
        int to = Math.max(from, words.indexOf(match.words().get(match.words().size() - 1)));
        // Until the text is joined, a match counts in words.
        byFirstWord.put(
            from,
            new Hit.Match(
                term.term(), from, to, match.spelling() < 1 && !term.term().startsWith("/")));
        first = Math.min(first, from);
        last = Math.max(last, to);
      }
    }
    return join(text, sentenceStart(words, first), sentenceEnd(words, last), byFirstWord.values());
  }

  /** Here a match may be a part of a word, as it must be where words are not written apart. */
  private static HitContext inTokens(ScoredHit hit, UtteranceText text, String language) {
    List<TranscriptWord> words = text.words();
    int first = nearest(words, hit.span());
    int last = first;
    for (int n = 0; n < words.size(); n++) {
      if (words.get(n).span().overlap(hit.span()) > 0) {
        first = Math.min(first, n);
        last = Math.max(last, n);
      }
    }
    var sentence =
        new TimedText(
            words.subList(sentenceStart(words, first), sentenceEnd(words, last) + 1), language);
    List<Hit.Match> matches = new ArrayList<>();
    for (ScoredHit.TermHit term :
        hit.terms().stream()
            .sorted(Comparator.comparingInt(next -> next.span().start()))
            .toList()) {
      TokenRun run =
          term.channel() == hit.channel()
              ? new TextQuery(List.of(term.term()), language).at(sentence, term.span()).orElse(null)
              : null;
      if (run != null
          && (matches.isEmpty()
              || matches.get(matches.size() - 1).end() <= run.tokens().get(0).start())) {
        int start = run.tokens().get(0).start();
        matches.add(
            new Hit.Match(
                term.term(),
                start,
                start + run.written().length(),
                !run.isExact() && !term.term().startsWith("/")));
      }
    }
    return new HitContext(
        sentence.text(), new Hit.Excerpt(text.source(), text.doubtful(), matches, language));
  }

  private static int sentenceStart(List<TranscriptWord> words, int first) {
    int start = first;
    while (start > Math.max(first - MAX_WORDS, 0)
        && !Sentences.endsWith(words.get(start - 1).text())) {
      start--;
    }
    return start;
  }

  private static int sentenceEnd(List<TranscriptWord> words, int last) {
    int end = last;
    while (end < Math.min(last + MAX_WORDS, words.size() - 1)
        && !Sentences.endsWith(words.get(end).text())) {
      end++;
    }
    return end;
  }

  private static HitContext join(
      UtteranceText text, int first, int last, Collection<Hit.Match> inWords) {
    var sentence = new StringBuilder();
    int[] starts = new int[last + 1];
    int[] ends = new int[last + 1];
    for (int n = first; n <= last; n++) {
      String word = text.words().get(n).text();
      Matcher core = CORE.matcher(word);
      boolean found = core.find();
      int at = sentence.append(n == first ? "" : " ").length();
      starts[n] = at + (found ? core.start() : 0);
      ends[n] = at + (found ? core.end() : word.length());
      sentence.append(word);
    }
    List<Hit.Match> matches = new ArrayList<>();
    for (Hit.Match match : inWords) {
      if (matches.isEmpty() || matches.get(matches.size() - 1).end() <= starts[match.start()]) {
        matches.add(
            new Hit.Match(match.term(), starts[match.start()], ends[match.end()], match.differs()));
      }
    }
    return new HitContext(
        sentence.toString(), new Hit.Excerpt(text.source(), text.doubtful(), matches));
  }

  private static int nearest(List<TranscriptWord> words, FrameSpan span) {
    return IntStream.range(0, words.size())
        .boxed()
        .min(Comparator.comparingInt(n -> Math.abs(words.get(n).span().middle() - span.middle())))
        .orElseThrow();
  }
}
