package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Recording;
import org.earmark.search.Answer;
import org.earmark.search.Library;
import org.earmark.search.Searcher;
import org.earmark.spotter.BestPath;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Reasons;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.Request;

/** What the network heard: in a stretch of a recording, in a spoken query, and under a hit. */
record PhonemeRoutes(Library library, SearchRoutes search) {
  private static final int MAX_SECONDS = 20;
  private static final int MAX_VOICE_BYTES = 10_000_000;
  private static final int MARGIN_FRAMES = 10;

  /** A span in the utterance that holds the most of it, in that utterance's frames. */
  private record Stretch(Utterance utterance, FrameSpan span) {
    Posteriorgram confidences() {
      return utterance.speech().confidences();
    }

    FrameSpan inRecording(FrameSpan frames) {
      return frames.shift(utterance.startFrame());
    }
  }

  void ofStretch(Request request) throws IOException {
    Stretch stretch = stretch(request, library);
    sendHeard(request, BestPath.phonemes(stretch.confidences(), stretch.span()));
  }

  void ofVoice(Request request) throws IOException {
    Path file = Files.createTempFile("earmark-voice", null);
    try (var analyser = new Analyser(Model.embedded(), 1)) {
      try (OutputStream out = Files.newOutputStream(file)) {
        request.copyBody(out, MAX_VOICE_BYTES);
      }
      sendHeard(request, heard(analyser, file));
    } finally {
      Files.delete(file);
    }
  }

  void why(Request request) throws IOException {
    Pronunciation keyword = pronunciation(request);
    Stretch stretch = stretch(request, library);
    Reasons reasons =
        library
            .spotter()
            .explain(stretch.utterance().speech(), keyword, stretch.span())
            .orElseThrow(() -> Request.bad("the span is too short for " + keyword));
    ObjectNode json = Request.object().put("confidence", reasons.confidence());
    json.put("heard", names(BestPath.phonemes(stretch.confidences(), stretch.span())));
    reasons.shares().forEach(json.putObject("shares")::put);
    ArrayNode alignment = json.putArray("alignment");
    for (int i = 0; i < keyword.length(); i++) {
      FrameSpan span = stretch.inRecording(reasons.phonemes().get(i));
      alignment
          .addObject()
          .put("phoneme", keyword.phonemes().get(i).name())
          .put("start", span.startSeconds())
          .put("end", span.endSeconds());
    }
    putHeatMap(json, stretch);
    request.send(json);
  }

  /** The way to say {@code term} that has these phonemes, since its weight is part of the score. */
  private Pronunciation pronunciation(Request request) throws IOException {
    String phonemes = request.text("phonemes");
    String term = request.text("term");
    return Searcher.pronounce(term, search.options(request)).stream()
        .map(Answer.Way::pronunciation)
        .filter(way -> way.toString().equals(phonemes))
        .findFirst()
        .orElseThrow(() -> Request.bad("'" + term + "' is not pronounced " + phonemes));
  }

  private static void putHeatMap(ObjectNode json, Stretch stretch) {
    FrameSpan wide = stretch.span().widen(MARGIN_FRAMES);
    var shown = new FrameSpan(wide.start(), Math.min(wide.end(), stretch.confidences().frames()));
    json.put("start", stretch.inRecording(shown).startSeconds())
        .put("end", stretch.inRecording(shown).endSeconds());
    ObjectNode rows = json.putObject("probabilities");
    for (int column = 0; column < Posteriorgram.COLUMNS; column++) {
      ArrayNode row =
          rows.putArray(
              column == Posteriorgram.BOUNDARY ? "boundary" : Phoneme.ALL.get(column).name());
      for (int t = shown.start(); t < shown.end(); t++) {
        row.add(Math.round(1000 * Math.exp(stretch.confidences().confidence(column, t))) / 1000.0);
      }
    }
  }

  private static Stretch stretch(Request request, Library library) throws IOException {
    Recording recording = Request.recording(library, request.context().pathParam("id"));
    FrameSpan span = request.span(recording, MAX_SECONDS);
    Utterance utterance =
        library
            .utteranceAt(recording.id(), request.channel(recording), span)
            .orElseThrow(PhonemeRoutes::noSpeech);
    int start = Math.max(span.start() - utterance.startFrame(), 0);
    return new Stretch(
        utterance,
        new FrameSpan(
            start, Math.min(span.end() - utterance.startFrame(), utterance.speech().frames())));
  }

  private static List<Phoneme> heard(Analyser analyser, Path file) {
    Analyser.Analysis analysis;
    try {
      analysis = analyser.analyse(file, share -> {});
    } catch (IOException e) {
      throw new HttpProblem(
          HttpStatus.UNPROCESSABLE_CONTENT, "the sound cannot be read: " + e.getMessage());
    }
    if (analysis.seconds() > MAX_SECONDS) {
      throw Request.bad("a spoken query may last " + MAX_SECONDS + " seconds at most");
    }
    List<Phoneme> heard = new ArrayList<>();
    for (Utterance utterance : analysis.utterances()) {
      if (utterance.channel() == analysis.utterances().get(0).channel()) {
        heard.addAll(
            BestPath.phonemes(
                utterance.speech().confidences(), new FrameSpan(0, utterance.speech().frames())));
      }
    }
    return heard;
  }

  private static void sendHeard(Request request, List<Phoneme> heard) {
    if (heard.isEmpty()) {
      throw noSpeech();
    }
    request.send(Request.object().put("phonemes", names(heard)));
  }

  private static String names(List<Phoneme> phonemes) {
    return phonemes.stream().map(Phoneme::name).collect(Collectors.joining(" "));
  }

  private static HttpProblem noSpeech() {
    return new HttpProblem(HttpStatus.UNPROCESSABLE_CONTENT, "no speech was heard in it");
  }
}
