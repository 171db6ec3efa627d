package org.earmark.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.earmark.acoustics.Clips;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;

/** The routes under {@code /api}. */
final class Api {
  private static final int LONGEST_CLIP_SECONDS = 120;

  private final SpeechIndex index;

  Api(SpeechIndex index) {
    this.index = index;
  }

  void search(Context context) throws IOException {
    String query =
        parameter(context, "q", Function.identity(), "text").orElseThrow(() -> missing("q"));
    SearchOptions options = SearchOptions.DEFAULTS;
    options = whole(context, "limit").map(options::withLimit).orElse(options);
    options = number(context, "min_confidence").map(options::withMinConfidence).orElse(options);
    sendJson(context, AnswerJson.of(new Searcher(index).search(query, options)));
  }

  void status(Context context) throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      List<Recording> recordings = snapshot.recordings();
      var json =
          JsonNodeFactory.instance
              .objectNode()
              .put("recordings", recordings.size())
              .put("seconds", recordings.stream().mapToDouble(Recording::seconds).sum());
      sendJson(context, json.toString());
    }
  }

  /** Only the index says where audio is. No part of a request is ever used as a path. */
  void clip(Context context) throws IOException {
    Recording recording;
    try (Snapshot snapshot = index.snapshot()) {
      recording =
          snapshot
              .recording(context.pathParam("id"))
              .orElseThrow(() -> new Problem(HttpStatus.NOT_FOUND, "no recording has this id"));
    }
    int channel = whole(context, "channel").orElse(0);
    double start = number(context, "start").orElseThrow(() -> missing("start"));
    double end = number(context, "end").orElseThrow(() -> missing("end"));
    if (channel < 0 || channel >= recording.channels()) {
      throw bad("channel must be from 0 to " + (recording.channels() - 1) + ", not " + channel);
    }
    if (!(start >= 0 && start < recording.seconds())) {
      throw bad("start must be from 0 to " + recording.seconds() + " seconds, not " + start);
    }
    if (!(end > start && end - start <= LONGEST_CLIP_SECONDS)) {
      throw bad("end must be after start, by at most " + LONGEST_CLIP_SECONDS + " seconds");
    }
    byte[] wav;
    try {
      wav = Clips.wav(recording.path(), channel, start, end);
    } catch (NoSuchFileException e) {
      throw new Problem(
          HttpStatus.NOT_FOUND, recording.name() + " is no longer where it was indexed");
    }
    context.writeSeekableStream(new ByteArrayInputStream(wav), "audio/wav", wav.length);
  }

  private static void sendJson(Context context, String json) {
    context.contentType("application/json").result(json.getBytes(UTF_8));
  }

  private static Optional<Integer> whole(Context context, String name) {
    return parameter(context, name, Integer::valueOf, "a whole number");
  }

  private static Optional<Double> number(Context context, String name) {
    return parameter(context, name, Double::valueOf, "a number");
  }

  private static <T> Optional<T> parameter(
      Context context, String name, Function<String, T> parser, String kind) {
    String text = context.queryParam(name);
    try {
      return Optional.ofNullable(text).map(parser);
    } catch (NumberFormatException e) {
      throw bad(name + " must be " + kind + ", not '" + text + "'");
    }
  }

  private static Problem missing(String name) {
    return bad("the parameter " + name + " is missing");
  }

  private static Problem bad(String detail) {
    return new Problem(HttpStatus.BAD_REQUEST, detail);
  }
}
