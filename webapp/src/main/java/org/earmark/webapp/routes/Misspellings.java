package org.earmark.webapp.routes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.earmark.indexer.annotation.Correction;
import org.earmark.indexer.text.TranscriptPassage;
import org.earmark.indexer.text.WordRun;
import org.earmark.language.text.Sentences;
import org.earmark.language.text.TextFolding;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.Library;
import org.earmark.search.SearchOptions;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;
import org.earmark.webapp.http.Request;

/** Finds the places that sound like a name, and where the transcript spells something else. */
final class Misspellings {
  /**
   * A person listens to each candidate, so even unlikely ones are worth offering, after the others.
   */
  private static final double MIN_CONFIDENCE = 0.05;

  private static final int MAX_HITS = 5000;
  private static final int CONTEXT_WORDS = 6;

  /** Punctuation, the words themselves, and then any possessive ending and punctuation. */
  private static final Pattern PARTS =
      Pattern.compile("(?s)([^\\p{L}\\p{N}]*+)(.*?)((?:['’]s)?[^\\p{L}\\p{N}\\p{M}]*)");

  /**
   * A correction to offer.
   *
   * @param span that of the words to replace
   * @param text the name, with those words' punctuation
   */
  record Candidate(Hit hit, FrameSpan span, String was, String text, String before, String after) {}

  /** The candidates, best first, and whether there may be others. */
  record Found(List<Candidate> candidates, boolean more) {}

  private final Library library;
  private final String name;
  private final Map<String, List<TranscriptPassage>> passages = new HashMap<>();

  Misspellings(Library library, String name) {
    this.library = library;
    this.name = parts(String.join(" ", Correction.split(name))).group(2);
    if (this.name.isEmpty()) {
      throw Request.badRequest("text must hold a word");
    }
  }

  /**
   * Also searches for a known misspelling, if one is given, since that shows how the name sounds.
   */
  Found find(String misspelling, SearchOptions given, int limit) throws IOException {
    SearchOptions options =
        given.withOffset(0).withLimit(MAX_HITS).withMinConfidence(MIN_CONFIDENCE);
    // The transcript's disagreement would count against just the places that are wanted.
    List<Answer> answers =
        new ArrayList<>(List.of(library.search(phrase(name), options.withoutText())));
    if (!TextFolding.letters(misspelling).isEmpty()) {
      answers.add(library.search(phrase(parts(misspelling).group(2)), options));
    }
    List<Candidate> found = new ArrayList<>();
    for (Hit hit :
        answers.stream()
            .flatMap(answer -> answer.hits().stream())
            .sorted(Comparator.comparingDouble(Hit::confidence).reversed())
            .toList()) {
      candidate(hit)
          .filter(next -> found.stream().noneMatch(other -> overlap(next, other)))
          .ifPresent(found::add);
      if (found.size() > limit) {
        return new Found(found.subList(0, limit), true);
      }
    }
    return new Found(
        found, answers.stream().anyMatch(answer -> answer.more() || answer.cutShort()));
  }

  private Optional<Candidate> candidate(Hit hit) throws IOException {
    if (!passages.containsKey(hit.recording().id())) {
      passages.put(hit.recording().id(), library.passages(hit.recording()));
    }
    var heard = FrameSpan.ofSeconds(hit.startSeconds(), hit.endSeconds());
    List<TranscriptWord> words =
        TranscriptPassage.words(
            passages.getOrDefault(hit.recording().id(), List.of()).stream()
                .filter(
                    passage -> passage.span().widen(FrameSpan.FRAMES_PER_SECOND).overlap(heard) > 0)
                .toList(),
            hit.channel());
    int[] under =
        IntStream.range(0, words.size())
            .filter(
                n -> {
                  FrameSpan word = words.get(n).span();
                  return word.overlap(heard) > 0
                      && 2 * word.overlap(heard) >= Math.min(word.length(), heard.length());
                })
            .toArray();
    if (under.length == 0) {
      return Optional.empty();
    }
    var run = new WordRun(under[0], under[under.length - 1] + 1);
    String was = run.text(words);
    if (Pattern.compile("(?<![\\p{L}\\p{N}])" + Pattern.quote(name) + "s?(?![\\p{L}\\p{N}])")
        .matcher(was)
        .find()) {
      return Optional.empty();
    }
    // The full stop of an abbreviation is not the sentence's.
    boolean abbreviated = was.endsWith(".") && !Sentences.endsWith(words.get(run.to() - 1).text());
    Matcher parts = parts(abbreviated ? was.substring(0, was.length() - 1) : was);
    return Optional.of(
        new Candidate(
            hit,
            run.of(words).stream().map(TranscriptWord::span).reduce(FrameSpan::union).orElseThrow(),
            was,
            parts.group(1) + name + parts.group(3),
            new WordRun(Math.max(run.from() - CONTEXT_WORDS, 0), run.from()).text(words),
            new WordRun(run.to(), Math.min(run.to() + CONTEXT_WORDS, words.size())).text(words)));
  }

  private static boolean overlap(Candidate a, Candidate b) {
    return a.hit.recording().id().equals(b.hit.recording().id())
        && a.hit.channel() == b.hit.channel()
        && a.span.overlap(b.span) > 0;
  }

  private static Matcher parts(String words) {
    Matcher parts = PARTS.matcher(words);
    if (!parts.matches()) {
      throw new IllegalStateException("every text has these parts: " + words);
    }
    return parts;
  }

  private static String phrase(String words) {
    return '"' + words.replaceAll("[\"“”\\\\/*]", " ") + '"';
  }
}
