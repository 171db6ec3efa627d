package org.earmark.cli.output;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import org.earmark.language.analysis.Languages;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.export.BidiText;
import org.earmark.search.export.JsonAnswers;

/** Prints each query's answer as soon as it is available, as a table, JSON or JSON Lines. */
public final class AnswerPrinter implements AnswerSink {
  private final Format format;
  private final boolean multipleQueries;
  private final PrintWriter out;
  private int printed;

  /**
   * With {@code multipleQueries}, the JSON output is always an array of answers, even if there is
   * only one or none.
   */
  public AnswerPrinter(Format format, boolean multipleQueries, PrintWriter out) {
    this.format = format;
    this.multipleQueries = multipleQueries;
    this.out = out;
  }

  @Override
  public void add(Answer answer) {
    switch (format) {
      case JSON ->
          out.print(
              (multipleQueries ? (printed == 0 ? "[\n" : ",\n") : "") + JsonAnswers.of(answer));
      case JSONL -> JsonAnswers.lines(answer).forEach(out::println);
      default -> table(answer);
    }
    printed++;
  }

  @Override
  public void finish() {
    if (format == Format.JSON) {
      out.println(multipleQueries ? (printed == 0 ? "[]" : "\n]") : "");
    }
  }

  private void table(Answer answer) {
    if (printed > 0) {
      out.println();
    }
    answer.pronunciations().stream()
        .collect(groupingBy(AnswerPrinter::heading, LinkedHashMap::new, toList()))
        .forEach((heading, variants) -> out.println(heading + ": " + describe(variants)));
    out.println(
        answer.hits().isEmpty()
            ? "No hits."
            : "Confidence        Start          End  Channel  Recording");
    for (Hit hit : answer.hits()) {
      out.printf(
          Locale.ROOT,
          "%10.3f  %11s  %11s  %7d  %s%n",
          hit.confidence(),
          Messages.timestamp(hit.startSeconds()),
          Messages.timestamp(hit.endSeconds()),
          hit.channel(),
          shown(hit.recording().name())
              + (hit.context().isEmpty() ? "" : "  “" + shown(marked(hit)) + "”")
              + (hit.mark().isEmpty() ? "" : "  (marked " + hit.mark() + ")"));
    }
    if (answer.more()) {
      Answer.Counts counts = answer.counts();
      out.println(
          "There are more hits ("
              + (counts.complete() ? "" : "at least ")
              + counts.likely()
              + " likely in all): raise --limit, or give --all.");
    }
    answer
        .counts()
        .facets()
        .forEach(
            (field, values) -> {
              out.println();
              out.println(
                  "Likely hits by "
                      + Messages.sanitise(field)
                      + (values.isEmpty() ? ": none" : ":"));
              values.forEach(
                  facet ->
                      out.printf(Locale.ROOT, "%10d  %s%n", facet.count(), shown(facet.value())));
            });
  }

  private static String heading(Answer.Way variant) {
    return shown(variant.term())
        + (variant.language().equals(Languages.ENGLISH)
            ? ""
            : " in " + Languages.name(variant.language()));
  }

  /**
   * Text of any width or direction comes last in its line, and cannot move the columns before it.
   */
  private static String shown(String text) {
    return BidiText.isolate(Messages.sanitise(text));
  }

  private static String describe(List<Answer.Way> variants) {
    return variants.stream()
            .map(variant -> variant.pronunciation().toString())
            .collect(joining(", "))
        + variants.stream()
            .map(variant -> describe(variant.source()))
            .distinct()
            .collect(joining(", ", " (", ")"));
  }

  private static String describe(Answer.Source source) {
    return switch (source) {
      case DICTIONARY -> "from the dictionary";
      case SPELLING -> "guessed from the spelling";
      case LEXICON -> "from your lexicon";
      case GIVEN -> "as given";
    };
  }

  /**
   * The context with each match in brackets, and beside it the term if that is spelled otherwise.
   */
  private static String marked(Hit hit) {
    var text = new StringBuilder();
    int at = 0;
    for (Hit.Match match : hit.excerpt().matches()) {
      text.append(hit.context(), at, match.start())
          .append('[')
          .append(hit.context(), match.start(), match.end())
          .append(match.differs() ? " ≈ " + match.term() + "]" : "]");
      at = match.end();
    }
    return text + hit.context().substring(at);
  }
}
