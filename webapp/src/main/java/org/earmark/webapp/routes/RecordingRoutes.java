package org.earmark.webapp.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.annotation.Correction;
import org.earmark.indexer.text.RecordingTranscript;
import org.earmark.indexer.text.TranscriptPassage;
import org.earmark.search.Library;
import org.earmark.search.export.TranscriptFormat;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.Request;

/** The routes that a recording's page reads: its description, its waveform and its transcript. */
record RecordingRoutes(Library library, Annotations annotations) {
  private static final int DEFAULT_POINTS = 2000;
  private static final int MAX_POINTS = 20_000;

  void describe(Request request) throws IOException {
    Recording recording = request.recording(library);
    ObjectNode json =
        RecordingJson.of(recording).put("present", Files.isRegularFile(recording.path()));
    ArrayNode audio = json.putArray("audio");
    IntStream.range(0, recording.channels())
        .forEach(channel -> audio.add(AudioRoutes.url(recording, channel)));
    json.set("video", VideoRoutes.describe(recording).orElse(null));
    ArrayNode formats = json.putArray("transcript_formats");
    Stream.of(TranscriptFormat.values())
        .forEach(format -> formats.add(format.name().toLowerCase(Locale.ROOT)));
    request.send(json);
  }

  void waveform(Request request) throws IOException {
    Recording recording = request.recording(library);
    FrameSpan span = span(request, recording);
    ObjectNode json =
        Request.object().put("start", span.startSeconds()).put("end", span.endSeconds());
    ArrayNode channels = json.putArray("channels");
    for (int[] levels :
        library.waveform(
            recording, span, request.integer("points", DEFAULT_POINTS, 1, MAX_POINTS))) {
      Arrays.stream(levels).forEach(channels.addArray()::add);
    }
    request.send(json);
  }

  void transcript(Request request) throws IOException {
    Recording recording = request.recording(library);
    if (request.context().queryParam("format") == null) {
      request.send(passages(recording, span(request, recording)));
      return;
    }
    TranscriptFormat format = request.format(TranscriptFormat.values());
    RecordingTranscript transcript = RecordingTranscript.ofPassages(library.passages(recording));
    if (transcript.words().isEmpty()) {
      throw HttpProblem.notFound(recording.name() + " has no transcript yet");
    }
    String suffix =
        format == TranscriptFormat.TEXT ? "txt" : format.name().toLowerCase(Locale.ROOT);
    String type =
        switch (format) {
          case VTT -> "text/vtt";
          case JSON -> "application/json";
          default -> "text/plain";
        };
    String stem = recording.name().replaceAll("(?s)^.*/|\\.[^./]*$", "");
    // Under the recording's own name, a download that is saved beside it would be indexed as its
    // captions.
    String name =
        (transcript.untranscribed().isEmpty() ? "Transcript of " : "Partial transcript of ")
            + stem
            + "."
            + suffix;
    request.attach(name).send(type + "; charset=utf-8", format.write(transcript).getBytes(UTF_8));
  }

  /** The passages that touch a span, as an object with the one member {@code passages}. */
  ObjectNode passages(Recording recording, FrameSpan span) throws IOException {
    record Key(int channel, String text, FrameSpan span) {}
    Map<Key, String> corrected = new HashMap<>();
    for (Correction correction : annotations.corrections(recording.id())) {
      correction
          .words()
          .forEach(
              word ->
                  corrected.put(
                      new Key(correction.place().channel(), word.text(), word.span()),
                      correction.id()));
    }
    ObjectNode json = Request.object();
    ArrayNode list = json.putArray("passages");
    for (TranscriptPassage passage : library.passages(recording)) {
      if (!passage.touches(span)) {
        continue;
      }
      ArrayNode words =
          list.addObject()
              .put("channel", passage.channel())
              .put("start", passage.span().startSeconds())
              .put("end", passage.span().endSeconds())
              .put("source", passage.text().source())
              .put("doubtful", passage.text().doubtful())
              .put("language", passage.text().isPresent() ? passage.text().language() : "")
              .putArray("words");
      for (TranscriptWord word : passage.text().words()) {
        ArrayNode item =
            words
                .addArray()
                .add(word.text())
                .add(word.span().startSeconds())
                .add(word.span().endSeconds());
        String id = corrected.get(new Key(passage.channel(), word.text(), word.span()));
        if (id != null) {
          item.add(id);
        }
      }
    }
    return json;
  }

  /** The span of {@code start} and {@code end}, which default to the recording's own. */
  private static FrameSpan span(Request request, Recording recording) {
    double start = request.number("start").orElse(0.0);
    double end = Math.min(request.number("end").orElse(recording.seconds()), recording.seconds());
    if (!(start >= 0 && start <= end)) {
      throw Request.badRequest(
          "start must be from 0 to " + recording.seconds() + " seconds, and not after end");
    }
    return FrameSpan.ofSeconds(start, end);
  }
}
