package org.earmark.webapp.routes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.PassageCollection;
import org.earmark.indexer.annotation.Place;
import org.earmark.indexer.text.TranscriptPassage;
import org.earmark.indexer.text.WordRun;
import org.earmark.language.text.Sentences;
import org.earmark.search.Library;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;
import org.earmark.webapp.http.JsonBody;

/**
 * Reads the items of a collection from a request, and gives those without a quotation the
 * transcript's words.
 */
final class CollectionItems {
  /** A sentence is cut at a pause this long, and this many words from the hit. */
  private static final int PAUSE_FRAMES = 3 * FrameSpan.FRAMES_PER_SECOND;

  private static final int MAX_WORDS = 40;

  private final Library library;
  private final List<Place> known;
  private final Map<String, List<TranscriptPassage>> passages = new HashMap<>();

  /** Items at the known places stay valid after their recording has been removed. */
  CollectionItems(Library library, List<Place> known) {
    this.library = library;
    this.known = known;
  }

  List<PassageCollection.Item> read(JsonBody body) throws IOException {
    List<PassageCollection.Item> items = new ArrayList<>();
    for (JsonBody item : body.list("items", PassageCollection.MAX_ITEMS)) {
      items.add(item(item));
    }
    return items;
  }

  private PassageCollection.Item item(JsonBody json) throws IOException {
    String id = json.text("recording_id");
    Optional<Place> kept =
        known.stream()
            .filter(
                place ->
                    place.recordingId().equals(id)
                        && place.start() == json.number("start")
                        && place.end() == json.number("end"))
            .findFirst();
    if (kept.isPresent() && library.recording(id).isEmpty()) {
      return item(kept.get(), json.textOrEmpty("text"), json);
    }
    Recording recording = json.recording(library);
    Place place = json.place(recording);
    if (json.has("text") && !json.flag("sentence")) {
      return item(place, json.text("text"), json);
    }
    if (!passages.containsKey(id)) {
      passages.put(id, library.passages(recording));
    }
    List<TranscriptWord> words =
        TranscriptPassage.words(passages.getOrDefault(id, List.of()), place.channel());
    WordRun run = WordRun.in(words, place.span(), List.of());
    if (!json.flag("sentence")) {
      return item(place, run.text(words), json);
    }
    WordRun sentence = sentence(words, run, place.span());
    FrameSpan span =
        sentence.of(words).stream()
            .map(TranscriptWord::span)
            .reduce(place.span(), FrameSpan::union);
    return item(
        Place.of(recording, place.channel(), span),
        sentence.of(words).isEmpty() ? json.textOrEmpty("text") : sentence.text(words),
        json);
  }

  private static PassageCollection.Item item(Place place, String text, JsonBody json) {
    return JsonBody.valid(() -> new PassageCollection.Item(place, text, json.textOrEmpty("note")));
  }

  private static WordRun sentence(List<TranscriptWord> words, WordRun run, FrameSpan span) {
    int from = run.from();
    int to = run.to();
    if (from == to) {
      // No word's middle lies in the span, which may still be a part of a longer word.
      if (from > 0 && words.get(from - 1).span().overlap(span) > 0) {
        from--;
      } else if (to < words.size() && words.get(to).span().overlap(span) > 0) {
        to++;
      } else {
        return run;
      }
    }
    while (from > Math.max(run.from() - MAX_WORDS, 0) && continues(words, from)) {
      from--;
    }
    while (to < Math.min(run.to() + MAX_WORDS, words.size()) && continues(words, to)) {
      to++;
    }
    return new WordRun(from, to);
  }

  /** Whether a word belongs to the sentence of the word before it. */
  private static boolean continues(List<TranscriptWord> words, int n) {
    TranscriptWord before = words.get(n - 1);
    return !Sentences.endsWith(before.text())
        && words.get(n).span().start() - before.span().end() < PAUSE_FRAMES;
  }
}
