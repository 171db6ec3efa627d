package org.earmark.cli.output;

import java.io.IOException;
import org.earmark.search.Answer;

/** Where the answers of {@code earmark search} go. */
public interface AnswerSink {
  /**
   * The values of {@code --format}. Those after {@code JSONL} are exports, under the same names.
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
