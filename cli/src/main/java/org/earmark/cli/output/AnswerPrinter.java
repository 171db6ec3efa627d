package org.earmark.cli.output;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.export.JsonAnswers;

/** Prints answers as they come. */
public final class AnswerPrinter implements AnswerSink {
  private final Format format;
  private final boolean many;
  private final PrintWriter out;
  private int printed;

  /** With {@code many}, JSON is an array of answers however many there turn out to be. */
  public AnswerPrinter(Format format, boolean many, PrintWriter out) {
    this.format = format;
    this.many = many;
    this.out = out;
  }

  @Override
  public void add(Answer answer) {
    switch (format) {
      case JSON -> out.print((many ? (printed == 0 ? "[\n" : ",\n") : "") + JsonAnswers.of(answer));
      case JSONL -> JsonAnswers.lines(answer).forEach(out::println);
      default -> table(answer);
    }
    printed++;
  }

  @Override
  public void finish() {
    if (format == Format.JSON) {
      out.println(many ? (printed == 0 ? "[]" : "\n]") : "");
    }
  }

  private void table(Answer answer) {
    if (printed > 0) {
      out.println();
    }
    answer.pronunciations().stream()
        .collect(groupingBy(Answer.Way::term, LinkedHashMap::new, toList()))
        .forEach((term, ways) -> out.println(Messages.plain(term) + ": " + describe(ways)));
    out.println(
        answer.hits().isEmpty()
            ? "No hits."
            : "Confidence        Start          End  Channel  Recording");
    for (Hit hit : answer.hits()) {
      out.printf(
          Locale.ROOT,
          "%10.3f  %11s  %11s  %7d  %s%n",
          hit.confidence(),
          Messages.clock(hit.startSeconds()),
          Messages.clock(hit.endSeconds()),
          hit.channel(),
          Messages.plain(
              hit.recording().name()
                  + (hit.context().isEmpty() ? "" : "  “" + hit.context() + "”")));
    }
    if (answer.more()) {
      out.println("There are more hits: raise --limit.");
    }
  }

  private static String describe(List<Answer.Way> ways) {
    return ways.stream().map(way -> way.pronunciation().toString()).collect(joining(", "))
        + ways.stream()
            .map(way -> describe(way.source()))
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
}
