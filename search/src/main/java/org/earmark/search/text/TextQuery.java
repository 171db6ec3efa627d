package org.earmark.search.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earmark.language.analysis.LetterGrams;
import org.earmark.language.analysis.TextAnalyser;
import org.earmark.language.analysis.Token;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.EditDistance;

/**
 * Consecutive terms, as they are compared with the text of one language. Spaces play no part in the
 * comparison, so it does not matter where either side's words were cut.
 */
public final class TextQuery {
  /** A poorer match is almost never right. */
  private static final double MIN_LIKENESS = 0.3;

  /** Text at a hit must share this much of the shorter one's time. */
  private static final double MIN_OVERLAP = 0.3;

  private static final Comparator<TokenRun> BEST_FIRST =
      Comparator.comparingDouble(TokenRun::likeness).reversed().thenComparingInt(TokenRun::cuts);

  private final TextAnalyser analyser;
  private final List<Token> tokens = new ArrayList<>();

  /** Each token as it was typed. */
  private final List<String> typed = new ArrayList<>();

  /** The tokens that a star follows. */
  private final BitSet prefixes = new BitSet();

  /** For each term, the number of letters up to its end. */
  private final List<Integer> termEnds = new ArrayList<>();

  private final String letters;
  private final String reading;

  public TextQuery(List<String> terms, String language) {
    analyser = TextAnalyser.of(language);
    var all = new StringBuilder();
    for (String term : terms) {
      for (Token token : analyser.tokens(term)) {
        prefixes.set(tokens.size(), !token.isCharacter() && term.startsWith("*", token.end()));
        tokens.add(token);
        typed.add(term.substring(token.start(), token.end()));
        all.append(token.letters());
      }
      termEnds.add(all.length());
    }
    letters = all.toString();
    reading = tokens.stream().map(Token::reading).collect(Collectors.joining());
  }

  public boolean hasStar() {
    return !prefixes.isEmpty();
  }

  /** The n-grams that a text with these words has. */
  public Set<String> grams() {
    return LetterGrams.of(tokens);
  }

  /**
   * The runs of a text that are like the query, best first and apart. With a star, only those that
   * fit it.
   *
   * @param inflections whether other forms of the words count as exact
   */
  public List<TokenRun> matches(TimedText text, boolean inflections) {
    List<TokenRun> runs = new ArrayList<>();
    for (int first = 0; first < text.tokens().size() && !tokens.isEmpty(); first++) {
      if ((inflections || hasStar()) && fitsAt(text, first, inflections)) {
        runs.add(new TokenRun(text, first, first + tokens.size(), 1, 1));
      } else if (!hasStar()) {
        runsFrom(text, first).stream()
            .filter(run -> run.likeness() >= MIN_LIKENESS)
            .forEach(runs::add);
      }
    }
    runs.sort(BEST_FIRST);
    List<TokenRun> apart = new ArrayList<>();
    for (TokenRun run : runs) {
      if (apart.stream().noneMatch(run::overlaps)) {
        apart.add(run);
      }
    }
    return apart;
  }

  /**
   * The run at a hit that is most like the query, however little. Empty if the text has nothing
   * there.
   */
  public Optional<TokenRun> at(TimedText text, FrameSpan hit) {
    List<TokenRun> runs = new ArrayList<>();
    FrameSpan near = hit.widen(hit.length());
    for (int first = 0; first < text.tokens().size(); first++) {
      if (text.span(first, first + 1).overlap(near) > 0) {
        if (hasStar() && fitsAt(text, first, false)) {
          runs.add(new TokenRun(text, first, first + tokens.size(), 1, 1));
        }
        runs.addAll(runsFrom(text, first));
      }
    }
    return runs.stream()
        .filter(
            run ->
                run.span().overlap(hit)
                    >= MIN_OVERLAP * Math.min(run.span().length(), hit.length()))
        .max(Comparator.comparingDouble(run -> 3 * run.likeness() + overlap(run, hit)));
  }

  /** The frames that a run and a hit share, as a share of the frames of either. */
  static double overlap(TokenRun run, FrameSpan hit) {
    return run.span().overlap(hit) / (double) run.span().union(hit).length();
  }

  /** The frames of one of the terms in a run. */
  public FrameSpan spanOf(int term, TokenRun run) {
    double all = letters.length();
    return run.span(term == 0 ? 0 : termEnds.get(term - 1) / all, termEnds.get(term) / all);
  }

  /** Whether a run is the query's words in other forms. */
  boolean sharesStems(TokenRun run) {
    return run.end() - run.first() == tokens.size() && fitsAt(run.text(), run.first(), true);
  }

  /** Whether one of the two has all of the other's letters in a row. */
  boolean isNested(TokenRun run) {
    String other = run.tokens().stream().map(Token::letters).collect(Collectors.joining());
    return other.contains(letters) || letters.contains(other);
  }

  /** Whether a run has another number of words, in a script with spaces. */
  boolean isCutOtherwise(TokenRun run) {
    return wordCount(run.tokens()) != wordCount(tokens);
  }

  /** About how many sounds it has: a character that is a syllable or a word counts for several. */
  public double size() {
    return tokens.stream()
        .mapToDouble(
            token ->
                token
                    .reading()
                    .codePoints()
                    .map(
                        c ->
                            Character.isIdeographic(c)
                                ? 3
                                : token.isCharacter() && c >= 'ぁ' ? 2 : 1)
                    .sum())
        .sum();
  }

  boolean isInCharacters() {
    return tokens.stream().anyMatch(Token::isCharacter);
  }

  private static long wordCount(List<Token> some) {
    return some.stream().filter(token -> !token.isCharacter()).count();
  }

  private boolean fitsAt(TimedText text, int first, boolean inflections) {
    return first + tokens.size() <= text.tokens().size()
        && IntStream.range(0, tokens.size())
            .allMatch(
                n -> {
                  String wanted = tokens.get(n).letters();
                  String found = text.tokens().get(first + n).letters();
                  return prefixes.get(n)
                      ? found.startsWith(wanted)
                      : found.equals(wanted)
                          || (inflections
                              && analyser
                                  .stem(typed.get(n))
                                  .equals(analyser.stem(text.written(first + n, first + n + 1))));
                });
  }

  /** The runs that start at a token, until they are far longer than the query. */
  private List<TokenRun> runsFrom(TimedText text, int first) {
    List<TokenRun> runs = new ArrayList<>();
    var spelling = new EditDistance(letters);
    var read = new EditDistance(reading);
    for (int n = first;
        n < text.tokens().size()
            && (2 * spelling.length() < 3 * letters.length() || read.length() < reading.length());
        n++) {
      spelling.append(text.tokens().get(n).letters());
      read.append(text.tokens().get(n).reading());
      runs.add(new TokenRun(text, first, n + 1, spelling.similarity(), read.similarity()));
    }
    return runs;
  }
}
