package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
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
    Library library,
    IndexQueue queue,
    ServerOptions.LexiconSource lexicon,
    Duration timeBudget,
    Permissions permissions) {
  private static final int MAX_HITS = 5000;

  void search(Request request) throws IOException {
    boolean indexing = queue.isIndexing();
    SearchOptions options =
        options(request)
            .withFacets(
                request.context().queryParams("facets").stream()
                    .flatMap(names -> Stream.of(names.split(",", -1)))
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .toList());
    Answer answer =
        wantsCheck(request)
            ? CheckedSearch.search(library, queue::transcribeNow, request.text("q"), options)
            : answer(request.text("q"), options);
    ObjectNode json = JsonAnswers.tree(answer);
    if (indexing) {
      json.withArray("warnings").add("Recordings are still being indexed, so hits may be missing.");
    }
    for (int i = 0; i < answer.hits().size(); i++) {
      Hit hit = answer.hits().get(i);
      RecordingJson.titled((ObjectNode) json.path("hits").path(i), hit.recording())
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
            .withTimeBudget(timeBudget)
            .withInflections(request.flag("inflections"));
    if (!request.textOrEmpty("recording").isEmpty()) {
      options = options.withRecording(Request.recording(library, request.text("recording")));
    }
    options = request.integer("offset").map(options::withOffset).orElse(options);
    options = options.withLimit(request.integer("limit", options.limit(), 1, MAX_HITS));
    return request.number("min_confidence").map(options::withMinConfidence).orElse(options);
  }

  /** The hit's time as a W3C media fragment. */
  static String fragment(Hit hit) {
    return String.format(Locale.ROOT, "#t=%.2f,%.2f", hit.startSeconds(), hit.endSeconds());
  }

  private boolean wantsCheck(Request request) {
    if (!request.flag("transcribe")) {
      return false;
    }
    permissions.require(Permissions.Effect.WORK);
    // A page of another site can make a browser send a GET without an Origin, and this one starts
    // work.
    if (!Objects.requireNonNullElse(request.context().header("Sec-Fetch-Site"), "none")
        .matches("same-origin|none")) {
      throw new HttpProblem(
          HttpStatus.FORBIDDEN, "this server does not transcribe for pages from other sites");
    }
    return true;
  }
}
