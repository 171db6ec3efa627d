package org.earmark.search.export;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.earmark.search.Hit;

/** Hits as CSV, WebVTT and Audacity labels. */
final class HitFormats {
  private HitFormats() {}

  /** Returns the CSV text. It starts with a byte-order mark, without which Excel misreads UTF-8. */
  static String csv(List<ExportFormat.Row> rows) throws IOException {
    var text = new StringBuilder("\uFEFF");
    try (var csv = new CSVPrinter(text, CSVFormat.RFC4180)) {
      csv.printRecord(
          "query", "recording", "channel", "start", "end", "confidence", "context", "mark");
      for (ExportFormat.Row row : rows) {
        Hit hit = row.hit();
        csv.printRecord(
            cell(row.query()),
            cell(hit.recording().name()),
            hit.channel(),
            String.format(Locale.ROOT, "%.2f", hit.startSeconds()),
            String.format(Locale.ROOT, "%.2f", hit.endSeconds()),
            String.format(Locale.ROOT, "%.6f", hit.confidence()),
            cell(hit.context()),
            cell(row.mark()));
      }
    }
    return text.toString();
  }

  static String vtt(List<ExportFormat.Row> rows) {
    var text = new StringBuilder("WEBVTT\n");
    for (ExportFormat.Row row : rows) {
      String label = escape(label(row));
      text.append(
          "\n"
              + time(row.hit().startSeconds())
              + " --> "
              + time(row.hit().endSeconds())
              + "\n"
              + label
              + "\n");
    }
    return text.toString();
  }

  static String audacity(List<ExportFormat.Row> rows) {
    var text = new StringBuilder();
    for (ExportFormat.Row row : rows) {
      text.append(
              String.format(
                  Locale.ROOT,
                  "%.6f\t%.6f\t%s",
                  row.hit().startSeconds(),
                  row.hit().endSeconds(),
                  label(row)))
          .append('\n');
    }
    return text.toString();
  }

  /** Returns a one-line label with a hit's query, confidence and mark. */
  static String label(ExportFormat.Row row) {
    String mark = row.mark().isEmpty() ? "" : ", " + row.mark();
    return String.format(
            Locale.ROOT,
            "%s (%.2f%s)%s",
            BidiText.isolate(row.query()),
            row.hit().confidence(),
            mark,
            row.hit().context().isEmpty() ? "" : ": " + BidiText.isolate(row.hit().context()))
        .replaceAll("[\\p{Cc}\\v]", " ");
  }

  /**
   * Guards against formula injection by putting an apostrophe before a formula. A spreadsheet may
   * also split cells at a semicolon or a tab, so text after those is guarded too.
   */
  static String cell(String text) {
    return text.replaceAll("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+\\-@＝＋－＠])", "$1'");
  }

  static String time(double seconds) {
    long millis = Math.round(seconds * 1000);
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%02d.%03d",
        millis / 3_600_000,
        millis / 60_000 % 60,
        millis / 1000 % 60,
        millis % 1000);
  }

  /** For the text of a WebVTT cue. */
  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
