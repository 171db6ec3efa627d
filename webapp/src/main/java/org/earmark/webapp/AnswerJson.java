package org.earmark.webapp;

import java.util.List;
import org.earmark.search.Answer;
import org.earmark.search.export.JsonAnswers;

/**
 * An answer as JSON.
 *
 * @deprecated Exports are in the {@code search} module, behind {@code earmark search --format} and
 *     the HTTP API.
 */
@Deprecated
@SuppressWarnings("InlineMeSuggester") // It forwards to an internal class.
public final class AnswerJson {
  private AnswerJson() {}

  public static String of(Answer answer) {
    return JsonAnswers.of(answer);
  }

  public static List<String> lines(Answer answer) {
    return JsonAnswers.lines(answer);
  }
}
