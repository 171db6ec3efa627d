package org.earmark.search.export;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.earmark.search.Answer;
import org.earmark.search.Hit;

/** An answer as JSON, the same for the API and the command line. */
public final class JsonAnswers {
  private JsonAnswers() {}

  /** The whole answer, on one line. */
  public static String of(Answer answer) {
    return tree(answer).toString();
  }

  /** The hits alone, one to a line. */
  public static List<String> lines(Answer answer) {
    return answer.hits().stream().map(hit -> tree(answer, hit).toString()).toList();
  }

  public static ObjectNode tree(Answer answer) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("query", answer.query());
    ArrayNode pronunciations = json.putArray("pronunciations");
    for (Answer.Way variant : answer.pronunciations()) {
      pronunciations
          .addObject()
          .put("term", variant.term())
          .put("phonemes", variant.pronunciation().toString())
          .put("weight", Math.round(10_000 * variant.pronunciation().weight()) / 10_000.0)
          .put("source", variant.source().name().toLowerCase(Locale.ROOT))
          .put("language", variant.language());
    }
    answer.warnings().forEach(json.putArray("warnings")::add);
    json.put("more", answer.more()).put("cut_short", answer.cutShort());
    json.set("counts", tree(answer.counts()));
    json.putArray("hits").addAll(answer.hits().stream().map(hit -> tree(answer, hit)).toList());
    return json;
  }

  private static ObjectNode tree(Answer.Counts counts) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("likely", counts.likely())
            .put("complete", counts.complete());
    ObjectNode facets = json.putObject("facets");
    counts
        .facets()
        .forEach(
            (field, values) -> {
              ArrayNode list = facets.putArray(field);
              values.forEach(
                  facet ->
                      list.addObject()
                          .put("value", facet.value())
                          .put("count", facet.count())
                          .put("filter", facet.filter()));
            });
    return json;
  }

  private static ObjectNode tree(Answer answer, Hit hit) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("query", answer.query())
            .put("recording", hit.recording().name())
            .put("recording_id", hit.recording().id())
            .put("recording_seconds", hit.recording().seconds())
            .put("channel", hit.channel())
            .put("start", hit.startSeconds())
            .put("end", hit.endSeconds())
            .put("confidence", hit.confidence())
            .put("mark", hit.mark())
            .put("context", hit.context())
            .put("language", hit.excerpt().language())
            .put("context_source", hit.excerpt().source())
            .put("context_doubtful", hit.excerpt().doubtful());
    ArrayNode matches = json.putArray("context_matches");
    for (Hit.Match match : hit.excerpt().matches()) {
      matches
          .addObject()
          .put("term", match.term())
          .put("start", match.start())
          .put("end", match.end())
          .put("text", hit.context().substring(match.start(), match.end()))
          .put("differs", match.differs());
    }
    ArrayNode terms = json.putArray("terms");
    for (Hit.Term term : hit.terms()) {
      terms
          .addObject()
          .put("term", term.text())
          .put("phonemes", term.pronunciation().toString())
          .put("channel", term.channel())
          .put("start", term.startSeconds())
          .put("end", term.endSeconds());
    }
    return json;
  }
}
