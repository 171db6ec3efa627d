package org.earmark.cli.output;

import java.io.IOException;
import org.earmark.search.Answer;

/** Receives the answers of {@code earmark search}, to print or to export them. */
public interface AnswerSink {
  /**
   * The values of {@code --format}. Those after {@code JSONL} are exports, and must have the same
   * names as the constants of {@code ExportFormat}.
   */
  enum Format {
    TABLE,
    JSON,
    JSONL,
    CSV,
    VTT,
    AUDACITY,
    TEXTGRID,
    CLIPS;

    public boolean isExport() {
      return compareTo(JSONL) > 0;
    }
  }

  void add(Answer answer);

  void finish() throws IOException;
}
