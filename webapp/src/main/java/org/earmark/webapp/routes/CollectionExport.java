package org.earmark.webapp.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.earmark.acoustics.audio.Video;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.PassageCollection;
import org.earmark.indexer.annotation.Place;
import org.earmark.search.Library;
import org.earmark.search.export.Citation;
import org.earmark.search.export.EdlWriter;
import org.earmark.search.export.FrameRate;
import org.earmark.search.export.JoinedSound;
import org.earmark.search.export.OtioWriter;
import org.earmark.search.export.Quotations;
import org.earmark.search.export.Sequence;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.JsonBody;
import org.earmark.webapp.http.Request;

/** Sends a collection as a file to download. */
record CollectionExport(Library library, PassageCollection collection) {
  private enum Format {
    TXT,
    MD,
    HTML,
    CSV,
    WAV,
    EDL,
    OTIO
  }

  void send(Request request) throws IOException {
    Format format = request.format(Format.values());
    if (collection.items().isEmpty()) {
      throw Request.badRequest("the collection is empty, so there is nothing to export");
    }
    List<Citation> citations = new ArrayList<>();
    for (PassageCollection.Item item : collection.items()) {
      citations.add(
          new Citation(item, library.recording(item.place().recordingId()), request.origin()));
    }
    String name = collection.name();
    String file = name + "." + format.name().toLowerCase(Locale.ROOT);
    if (format == Format.WAV) {
      requireIndexed(citations).forEach(AudioRoutes::requirePresent);
      JoinedSound sound = JsonBody.valid(() -> new JoinedSound(citations));
      request
          .attach(file)
          .context()
          .contentType(AudioRoutes.WAV)
          .res()
          .setContentLengthLong(sound.bytes());
      if (!request.isHead()) {
        sound.writeTo(request.context().res().getOutputStream());
      }
      return;
    }
    String text =
        switch (format) {
          case MD -> Quotations.markdown(name, citations);
          case HTML -> Quotations.html(name, citations);
          case CSV -> Quotations.csv(citations);
          case EDL -> EdlWriter.of(sequence(request, citations));
          case OTIO -> OtioWriter.of(sequence(request, citations));
          default -> Quotations.text(name, citations);
        };
    String type =
        switch (format) {
          case MD -> "text/markdown";
          case HTML -> "text/html";
          case CSV -> "text/csv";
          case OTIO -> "application/json";
          default -> "text/plain";
        };
    request.attach(file).send(type + "; charset=utf-8", text.getBytes(UTF_8));
  }

  private Sequence sequence(Request request, List<Citation> citations) {
    Map<String, Video> videos = new LinkedHashMap<>();
    requireIndexed(citations)
        .forEach(
            recording ->
                VideoRoutes.probe(recording).ifPresent(video -> videos.put(recording.id(), video)));
    Optional<Double> given = request.number("fps");
    FrameRate rate =
        given.isPresent()
            ? FrameRate.near(given.get())
                .orElseThrow(
                    () ->
                        Request.badRequest(
                            "fps must be one of " + FrameRate.names() + ", not " + given.get()))
            : videos.values().stream()
                .flatMap(video -> FrameRate.near(video.frameRate()).stream())
                .findFirst()
                .orElse(FrameRate.DEFAULT);
    return JsonBody.valid(() -> Sequence.of(collection.name(), citations, videos.keySet(), rate));
  }

  /** Returns each recording once, in the order of first use. */
  private static List<Recording> requireIndexed(List<Citation> citations) {
    Map<String, Recording> recordings = new LinkedHashMap<>();
    for (Citation citation : citations) {
      Place place = citation.item().place();
      recordings.put(
          place.recordingId(),
          citation
              .recording()
              .orElseThrow(
                  () ->
                      HttpProblem.notFound(
                          place.recording()
                              + " is no longer in the index. Take its passages out of the collection, or index it again")));
    }
    return List.copyOf(recordings.values());
  }
}
