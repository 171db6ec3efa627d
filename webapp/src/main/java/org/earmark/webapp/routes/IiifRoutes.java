package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.Mark;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.Library;
import org.earmark.search.SearchOptions;
import org.earmark.webapp.http.Request;

/**
 * The routes of IIIF Content Search 2.0, and the Presentation 3.0 manifest that defines the canvas
 * which search hits target.
 */
record IiifRoutes(Library library, SearchRoutes search) {
  private static final String SEARCH_CONTEXT = "http://iiif.io/api/search/2/context.json";
  private static final String PRESENTATION_CONTEXT =
      "http://iiif.io/api/presentation/3/context.json";
  private static final String MOTIVATION = "supplementing";
  private static final int PAGE_HITS = 100;
  private static final int MAX_PAGES = 50;

  /**
   * IIIF viewers do not show confidences, so they get only the hits that are more likely right than
   * wrong.
   */
  private static final double MIN_CONFIDENCE = 0.5;

  void searchAll(Request request) throws IOException {
    search(request, Optional.empty());
  }

  void searchOne(Request request) throws IOException {
    search(request, Optional.of(request.recording(library)));
  }

  void manifest(Request request) throws IOException {
    Recording recording = request.recording(library);
    String base = base(request, recording);
    ObjectNode manifest =
        typed(
            Request.object().put("@context", PRESENTATION_CONTEXT), base + "/manifest", "Manifest");
    manifest.putObject("label").putArray("none").add(recording.name());
    typed(manifest.putArray("service").addObject(), base + "/search", "SearchService2");
    ObjectNode canvas =
        typed(manifest.putArray("items").addObject(), base + "/canvas", "Canvas")
            .put("duration", recording.seconds());
    ObjectNode page =
        typed(canvas.putArray("items").addObject(), base + "/canvas/page", "AnnotationPage");
    ObjectNode painting =
        typed(page.putArray("items").addObject(), base + "/canvas/sound", "Annotation")
            .put("motivation", "painting")
            .put("target", base + "/canvas");
    ObjectNode body = painting.putObject("body");
    if (recording.channels() == 1) {
      sound(body, request.origin() + AudioRoutes.url(recording, 0), recording);
    } else {
      // A viewer plays a choice's first item, in which the hits of every channel can be heard.
      ArrayNode choices = body.put("type", "Choice").putArray("items");
      label(
          sound(choices.addObject(), request.origin() + AudioRoutes.mixUrl(recording), recording),
          "All channels");
      for (int channel = 0; channel < recording.channels(); channel++) {
        label(
            sound(
                choices.addObject(),
                request.origin() + AudioRoutes.url(recording, channel),
                recording),
            "Channel " + channel);
      }
    }
    request.send(type(PRESENTATION_CONTEXT), manifest);
  }

  private void search(Request request, Optional<Recording> only) throws IOException {
    String query = Objects.requireNonNullElse(request.context().queryParam("q"), "");
    String motivations = Objects.requireNonNullElse(request.context().queryParam("motivation"), "");
    int number = request.integer("page", 1, 1, MAX_PAGES);
    String address =
        request.origin()
            + request.context().path()
            + "?q="
            + URLEncoder.encode(query, StandardCharsets.UTF_8);
    String queryString = request.context().queryString();
    ObjectNode page =
        typed(
            Request.object().put("@context", SEARCH_CONTEXT),
            request.origin()
                + request.context().path()
                + (queryString == null ? "" : "?" + queryString),
            "AnnotationPage");
    List<String> ignored =
        Stream.of("date", "user")
            .filter(name -> request.context().queryParam(name) != null)
            .toList();
    if (!ignored.isEmpty()) {
      ignored.forEach(page.putArray("ignored")::add);
    }
    ArrayNode items = page.putArray("items");
    if (!query.isBlank() && (motivations.isBlank() || motivations.contains(MOTIVATION))) {
      SearchOptions options =
          search
              .options(request)
              .withOffset((number - 1) * PAGE_HITS)
              .withLimit(PAGE_HITS)
              .withMinConfidence(MIN_CONFIDENCE);
      Answer answer = search.answer(query, only.map(options::withRecording).orElse(options));
      answer.hits().stream()
          .filter(hit -> !hit.mark().equals(Mark.WRONG))
          .forEach(hit -> annotate(items.addObject(), base(request, hit.recording()), hit));
      if (number > 1 || answer.more()) {
        page.put("startIndex", (number - 1) * PAGE_HITS);
        typed(
            typed(page.putObject("partOf"), address, "AnnotationCollection").putObject("first"),
            address + "&page=1",
            "AnnotationPage");
      }
      if (number > 1) {
        typed(page.putObject("prev"), address + "&page=" + (number - 1), "AnnotationPage");
      }
      if (answer.more() && number < MAX_PAGES) {
        typed(page.putObject("next"), address + "&page=" + (number + 1), "AnnotationPage");
      }
    }
    request.send(type(SEARCH_CONTEXT), page);
  }

  private static void annotate(ObjectNode annotation, String base, Hit hit) {
    String words = hit.terms().stream().map(Hit.Term::text).collect(Collectors.joining(" "));
    String id =
        base
            + "/hit/"
            + hit.channel()
            + "/"
            + hit.startSeconds()
            + "/"
            + URLEncoder.encode(words, StandardCharsets.UTF_8);
    typed(annotation, id, "Annotation")
        .put("motivation", MOTIVATION)
        .put("target", base + "/canvas" + SearchRoutes.fragment(hit));
    annotation
        .putObject("body")
        .put("type", "TextualBody")
        .put("format", "text/plain")
        .put("value", words);
  }

  private static ObjectNode sound(ObjectNode node, String url, Recording recording) {
    return typed(node, url, "Sound")
        .put("format", AudioRoutes.WAV)
        .put("duration", recording.seconds());
  }

  private static void label(ObjectNode node, String english) {
    node.putObject("label").putArray("en").add(english);
  }

  private static ObjectNode typed(ObjectNode node, String id, String type) {
    return node.put("id", id).put("type", type);
  }

  private static String base(Request request, Recording recording) {
    return request.origin() + "/iiif/" + recording.id();
  }

  private static String type(String profile) {
    return "application/ld+json;profile=\"" + profile + "\"";
  }
}
