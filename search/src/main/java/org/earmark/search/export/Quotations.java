package org.earmark.search.export;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.earmark.indexer.annotation.Place;

/**
 * A collection as quotations, each with its citation and link. People's words stay text in every
 * format.
 */
public final class Quotations {
  private static final String NO_WORDS = "[no transcript]";

  private Quotations() {}

  public static String text(String name, List<Citation> citations) {
    var out = new StringBuilder(oneLine(name) + "\n");
    for (Citation citation : citations) {
      out.append(
          "\n"
              + quote(citation)
              + "\n"
              + oneLine(citation.source())
              + "\n"
              + citation.link()
              + "\n");
      note(citation).ifPresent(note -> out.append(note).append('\n'));
    }
    return out.toString();
  }

  public static String markdown(String name, List<Citation> citations) {
    var out = new StringBuilder("# " + escapeMarkdown(name) + "\n");
    for (Citation citation : citations) {
      out.append(
          "\n> "
              + escapeMarkdown(quote(citation))
              + "\n\n["
              + escapeMarkdown(citation.source())
              + "](<"
              + citation.link().replaceAll("[<>\\s]", "")
              + ">)\n");
      note(citation).ifPresent(note -> out.append("\n" + escapeMarkdown(note) + "\n"));
    }
    return out.toString();
  }

  public static String html(String name, List<Citation> citations) {
    String title = escapeHtml(name);
    var out =
        new StringBuilder(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>"
                + title
                + "</title>\n<h1>"
                + title
                + "</h1>\n");
    for (Citation citation : citations) {
      out.append(
          "<figure>\n<blockquote"
              + (BidiText.isMostlyRightToLeft(citation.item().text()) ? " dir=\"rtl\">" : ">")
              + escapeHtml(quote(citation))
              + "</blockquote>\n<figcaption><a href=\""
              + escapeHtml(citation.link())
              + "\">"
              + escapeHtml(citation.source())
              + "</a></figcaption>\n</figure>\n");
      note(citation).ifPresent(note -> out.append("<p>" + escapeHtml(note) + "</p>\n"));
    }
    return out.append("</html>\n").toString();
  }

  /** It starts with a byte-order mark, without which Excel misreads UTF-8. */
  public static String csv(List<Citation> citations) throws IOException {
    var out = new StringBuilder("\uFEFF");
    try (var csv = new CSVPrinter(out, CSVFormat.RFC4180)) {
      csv.printRecord(
          "text", "title", "date", "recording", "channel", "start", "end", "note", "link");
      for (Citation citation : citations) {
        Place place = citation.place();
        csv.printRecord(
            HitFormats.cell(citation.item().text()),
            HitFormats.cell(citation.title()),
            HitFormats.cell(citation.date()),
            HitFormats.cell(place.recording()),
            place.channel(),
            place.start(),
            place.end(),
            HitFormats.cell(citation.item().note()),
            HitFormats.cell(citation.link()));
      }
    }
    return out.toString();
  }

  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\v]+", " ").strip();
  }

  private static String quote(Citation citation) {
    String words = oneLine(citation.item().text());
    return words.isEmpty() ? NO_WORDS : "“" + BidiText.isolate(words) + "”";
  }

  private static Optional<String> note(Citation citation) {
    return Optional.of(oneLine(citation.item().note()))
        .filter(note -> !note.isEmpty())
        .map(note -> "Note: " + BidiText.isolate(note));
  }

  /** No text starts a line, so only the signs that have a meaning inside one need a backslash. */
  private static String escapeMarkdown(String text) {
    return oneLine(text).replaceAll("[\\\\`*_\\[\\]<>&#~|$!@{}^]|:(?=//)|(?<=www)\\.", "\\\\$0");
  }

  private static String escapeHtml(String text) {
    return HitFormats.escape(oneLine(text)).replace("\"", "&quot;");
  }
}
