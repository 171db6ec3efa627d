package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.Lexicon;
import org.earmark.search.Library;
import org.earmark.search.SearchOptions;
import org.earmark.search.export.JsonAnswers;
import org.earmark.webapp.ServerOptions;
import org.earmark.webapp.http.Request;

/** The search route, and the parsing of the search options that other routes share. */
public record SearchRoutes(
    Library library, ServerOptions.LexiconSource lexicon, Duration timeBudget) {
  void search(Request request) throws IOException {
    Answer answer = answer(request.text("q"), options(request));
    ObjectNode json = JsonAnswers.tree(answer);
    for (int i = 0; i < answer.hits().size(); i++) {
      Hit hit = answer.hits().get(i);
      ((ObjectNode) json.path("hits").path(i))
          .put("audio", AudioRoutes.url(hit.recording(), hit.channel()) + fragment(hit));
    }
    request.send(json);
  }

  Answer answer(String query, SearchOptions options) throws IOException {
    return library.search(query, options);
  }

  SearchOptions options(Request request) throws IOException {
    Lexicon overrides = Lexicon.parse(String.join("\n", request.context().queryParams("say")));
    SearchOptions options =
        SearchOptions.DEFAULTS
            .withLexicon(lexicon.read().with(overrides))
            .withTimeBudget(timeBudget);
    options = request.integer("offset").map(options::withOffset).orElse(options);
    options = request.integer("limit").map(options::withLimit).orElse(options);
    return request.number("min_confidence").map(options::withMinConfidence).orElse(options);
  }

  /** The hit's time as a W3C media fragment. */
  static String fragment(Hit hit) {
    return String.format(Locale.ROOT, "#t=%.2f,%.2f", hit.startSeconds(), hit.endSeconds());
  }
}
