package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earmark.language.text.TextFolding;
import org.earmark.search.Library;
import org.earmark.search.reading.Completion;
import org.earmark.webapp.http.Request;

/** Completes the last word of a query from the words of the archive's transcripts. */
record SuggestionRoute(Library library) {
  private static final int DEFAULT_LIMIT = 8;
  private static final int MAX_LIMIT = 50;
  private static final int MAX_QUERY_LENGTH = 1000;

  /** A word at the end, which follows no field name and is no operator. */
  private static final Pattern LAST_WORD =
      Pattern.compile(
          "(?:^|\\s)[-+(\"“]*+(?!(?:AND|OR|NOT)$)([\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M}'’]*+)$");

  /** The end of a text that lies inside phonemes, or inside a filter's quotes or brackets. */
  private static final Pattern NOT_SPEECH =
      Pattern.compile("(?:^|[\\s\"(])/(?!\\s)[^/]*+$|[:=](?:\"[^\"]*+|[\\[{(][^\\]})]*+)$");

  void suggest(Request request) throws IOException {
    String typed = request.text("q");
    int limit = request.integer("limit", DEFAULT_LIMIT, 1, MAX_LIMIT);
    ObjectNode json = Request.object();
    ArrayNode list = json.putArray("suggestions");
    Matcher last = LAST_WORD.matcher(typed);
    if (typed.length() <= MAX_QUERY_LENGTH && last.find() && !NOT_SPEECH.matcher(typed).find()) {
      for (Completion completion : library.completions(TextFolding.key(last.group(1)), limit)) {
        list.addObject()
            .put("word", completion.word())
            .put("query", typed.substring(0, last.start(1)) + completion.word())
            .put("count", completion.count());
      }
    }
    request.send(json);
  }
}
