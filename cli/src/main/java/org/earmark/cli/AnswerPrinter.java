package org.earmark.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Collectors;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.spotter.Pronunciation;
import org.earmark.webapp.AnswerJson;

/** Prints answers as they come. */
final class AnswerPrinter {
  enum Format {
    TABLE,
    JSON,
    JSONL
  }

  private final Format format;
  private final boolean many;
  private final PrintWriter out;
  private final PrintWriter err;
  private int printed;

  /** With {@code many}, JSON is an array of answers however many there turn out to be. */
  AnswerPrinter(Format format, boolean many, PrintWriter out, PrintWriter err) {
    this.format = format;
    this.many = many;
    this.out = out;
    this.err = err;
  }

  void print(Answer answer) {
    answer.warnings().forEach(warning -> Messages.print(err, answer.query() + ": " + warning));
    switch (format) {
      case TABLE -> table(answer);
      case JSON -> out.print((many ? (printed == 0 ? "[\n" : ",\n") : "") + AnswerJson.of(answer));
      case JSONL -> AnswerJson.lines(answer).forEach(out::println);
    }
    printed++;
    out.flush();
  }

  void finish() {
    if (format == Format.JSON) {
      out.println(many ? (printed == 0 ? "[]" : "\n]") : "");
    }
  }

  private void table(Answer answer) {
    if (printed > 0) {
      out.println();
    }
    boolean guessed = answer.pronunciations().stream().anyMatch(Pronunciation::guessed);
    out.println(
        Messages.plain(answer.query())
            + ": "
            + answer.pronunciations().stream()
                .map(Object::toString)
                .collect(Collectors.joining(", "))
            + (guessed ? " (guessed from the spelling)" : ""));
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
          Messages.plain(hit.recording().name()));
    }
  }
}
