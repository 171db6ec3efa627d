package org.earmark.webapp;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.spotter.Pronunciation;

/** An answer as JSON, the same for the API and the command line. */
public final class AnswerJson {
  private AnswerJson() {}

  /** The whole answer, on one line. */
  public static String of(Answer answer) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("query", answer.query());
    ArrayNode pronunciations = json.putArray("pronunciations");
    for (Pronunciation pronunciation : answer.pronunciations()) {
      pronunciations
          .addObject()
          .put("phonemes", pronunciation.toString())
          .put("weight", Math.round(1000 * pronunciation.weight()) / 1000.0)
          .put("source", pronunciation.guessed() ? "spelling" : "dictionary");
    }
    answer.warnings().forEach(json.putArray("warnings")::add);
    json.putArray("hits").addAll(answer.hits().stream().map(hit -> of(answer, hit)).toList());
    return json.toString();
  }

  /** The hits alone, one to a line. */
  public static List<String> lines(Answer answer) {
    return answer.hits().stream().map(hit -> of(answer, hit).toString()).toList();
  }

  private static ObjectNode of(Answer answer, Hit hit) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("query", answer.query())
        .put("recording", hit.recording().name())
        .put("recording_id", hit.recording().id())
        .put("channel", hit.channel())
        .put("start", hit.startSeconds())
        .put("end", hit.endSeconds())
        .put("confidence", hit.confidence());
  }
}
