package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.Lexicon;
import org.earmark.search.Library;
import org.earmark.search.SearchOptions;
import org.earmark.search.check.CheckedSearch;
import org.earmark.search.export.JsonAnswers;
import org.earmark.webapp.ServerOptions;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.Request;

/** The search route, and the parsing of the search options that other routes share. */
public record SearchRoutes(
    Library library, IndexQueue queue, ServerOptions.LexiconSource lexicon, Duration timeBudget) {
  void search(Request request) throws IOException {
    boolean indexing = queue.isIndexing();
    Answer answer =
        wantsCheck(request)
            ? CheckedSearch.search(
                library, queue::transcribeNow, request.text("q"), options(request))
            : answer(request.text("q"), options(request));
    ObjectNode json = JsonAnswers.tree(answer);
    if (indexing) {
      json.withArray("warnings").add("Recordings are still being indexed, so hits may be missing.");
    }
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

  private static boolean wantsCheck(Request request) {
    String wanted = Objects.requireNonNullElse(request.context().queryParam("transcribe"), "false");
    if (!wanted.matches("true|false")) {
      throw Request.badRequest("transcribe must be true or false, not '" + wanted + "'");
    }
    // A page of another site can make a browser send a GET without an Origin, and this one starts
    // work.
    if (wanted.equals("true")
        && !Objects.requireNonNullElse(request.context().header("Sec-Fetch-Site"), "none")
            .matches("same-origin|none")) {
      throw new HttpProblem(
          HttpStatus.FORBIDDEN, "this server does not transcribe for pages from other sites");
    }
    return wanted.equals("true");
  }
}
