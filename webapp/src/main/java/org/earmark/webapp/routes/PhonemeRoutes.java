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
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.platform.NativeLibraries;
import org.earmark.indexer.Recording;
import org.earmark.search.Answer;
import org.earmark.search.Library;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.BestPath;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Reasons;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.Request;

/**
 * The routes that recognise the phonemes in a span of a recording or in a spoken query, and the
 * route that explains a hit's score.
 */
record PhonemeRoutes(Library library, SearchRoutes search, VoiceAnalyser voices) {
  private static final int MAX_SECONDS = 20;
  private static final int MAX_VOICE_BYTES = 10_000_000;
  private static final int MARGIN_FRAMES = 10;

  /**
   * The utterance that overlaps a requested span the most, and that span in frames from the
   * utterance's start.
   */
  private record UtteranceSpan(Utterance utterance, FrameSpan span) {
    Posteriorgram confidences() {
      return utterance.speech().confidences();
    }

    FrameSpan inRecording(FrameSpan frames) {
      return frames.shift(utterance.startFrame());
    }
  }

  void recogniseSpan(Request request) throws IOException {
    UtteranceSpan target = utteranceSpan(request, library);
    sendPhonemes(request, BestPath.phonemes(target.confidences(), target.span()));
  }

  void recogniseVoice(Request request) throws IOException {
    Path file = temporaryFile();
    try {
      try (OutputStream out = Files.newOutputStream(file)) {
        request.body().copyTo(out, MAX_VOICE_BYTES);
      }
      sendPhonemes(request, recognise(voices.analyse(file)));
    } finally {
      Files.delete(file);
    }
  }

  void explain(Request request) throws IOException {
    Pronunciation keyword = pronunciation(request);
    UtteranceSpan target = utteranceSpan(request, library);
    Reasons reasons =
        library
            .spotterAt(
                request.context().pathParam("id"),
                target.utterance().channel(),
                target.inRecording(target.span()))
            .explain(target.utterance().speech(), keyword, target.span())
            .orElseThrow(() -> Request.badRequest("the span is too short for " + keyword));
    ObjectNode json = Request.object().put("confidence", reasons.confidence());
    json.put("heard", names(BestPath.phonemes(target.confidences(), target.span())));
    reasons.shares().forEach(json.putObject("shares")::put);
    ArrayNode alignment = json.putArray("alignment");
    for (int i = 0; i < keyword.length(); i++) {
      FrameSpan span = target.inRecording(reasons.phonemes().get(i));
      alignment
          .addObject()
          .put("phoneme", keyword.phonemes().get(i).name())
          .put("start", span.startSeconds())
          .put("end", span.endSeconds());
    }
    putHeatMap(json, target);
    request.send(json);
  }

  /**
   * Finds the pronunciation of {@code term} that has the requested phonemes. The phonemes alone are
   * not enough, because the pronunciation's weight is part of the score.
   */
  private Pronunciation pronunciation(Request request) throws IOException {
    String phonemes = request.text("phonemes");
    String term = request.text("term");
    // Which pronunciations a search uses in other languages depends on the index, so they are taken
    // as given.
    if (request.context().queryParam("language") != null) {
      return Searcher.pronounce("/" + phonemes + "/", SearchOptions.DEFAULTS)
          .get(0)
          .pronunciation();
    }
    return Searcher.pronounce(term, search.options(request)).stream()
        .map(Answer.Way::pronunciation)
        .filter(pronunciation -> pronunciation.toString().equals(phonemes))
        .findFirst()
        .orElseThrow(() -> Request.badRequest("'" + term + "' is not pronounced " + phonemes));
  }

  private static void putHeatMap(ObjectNode json, UtteranceSpan target) {
    FrameSpan wide = target.span().widen(MARGIN_FRAMES);
    var shown = new FrameSpan(wide.start(), Math.min(wide.end(), target.confidences().frames()));
    json.put("start", target.inRecording(shown).startSeconds())
        .put("end", target.inRecording(shown).endSeconds());
    ObjectNode rows = json.putObject("probabilities");
    for (int column = 0; column < Posteriorgram.COLUMNS; column++) {
      ArrayNode row =
          rows.putArray(
              column == Posteriorgram.BOUNDARY ? "boundary" : Phoneme.ALL.get(column).name());
      for (int t = shown.start(); t < shown.end(); t++) {
        row.add(Math.round(1000 * Math.exp(target.confidences().confidence(column, t))) / 1000.0);
      }
    }
  }

  private static UtteranceSpan utteranceSpan(Request request, Library library) throws IOException {
    Recording recording = Request.recording(library, request.context().pathParam("id"));
    FrameSpan span = request.span(recording, MAX_SECONDS);
    Utterance utterance =
        library
            .utteranceAt(recording.id(), request.channel(recording), span)
            .orElseThrow(PhonemeRoutes::noSpeech);
    int start = Math.max(span.start() - utterance.startFrame(), 0);
    return new UtteranceSpan(
        utterance,
        new FrameSpan(
            start, Math.min(span.end() - utterance.startFrame(), utterance.speech().frames())));
  }

  private static Path temporaryFile() throws IOException {
    try {
      return Files.createTempFile("earmark-voice", null);
    } catch (IOException e) {
      throw NativeLibraries.unusableTemporaryFolder(e);
    }
  }

  private static List<Phoneme> recognise(Analyser.Analysis analysis) {
    if (analysis.seconds() > MAX_SECONDS) {
      throw Request.badRequest("a spoken query may last " + MAX_SECONDS + " seconds at most");
    }
    List<Phoneme> phonemes = new ArrayList<>();
    for (Utterance utterance : analysis.utterances()) {
      if (utterance.channel() == analysis.utterances().get(0).channel()) {
        phonemes.addAll(
            BestPath.phonemes(
                utterance.speech().confidences(), new FrameSpan(0, utterance.speech().frames())));
      }
    }
    return phonemes;
  }

  private static void sendPhonemes(Request request, List<Phoneme> phonemes) throws IOException {
    if (phonemes.isEmpty()) {
      throw noSpeech();
    }
    request.send(Request.object().put("phonemes", names(phonemes)));
  }

  private static String names(List<Phoneme> phonemes) {
    return phonemes.stream().map(Phoneme::name).collect(Collectors.joining(" "));
  }

  private static HttpProblem noSpeech() {
    return new HttpProblem(HttpStatus.UNPROCESSABLE_CONTENT, "no speech was heard in it");
  }
}
