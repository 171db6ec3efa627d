package org.earmark.webapp.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.Place;
import org.earmark.search.Library;
import org.earmark.spotter.FrameSpan;

/**
 * A JSON object that a client sent. A missing or mistyped field causes a 400 error that names it.
 */
public record JsonBody(JsonNode json) {
  private static final int MAX_BYTES = 20_000_000;
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  public static JsonBody of(Request request) throws IOException {
    var body = new ByteArrayOutputStream();
    request.body().copyTo(body, MAX_BYTES);
    try {
      return new JsonBody(JSON.readTree(body.toString(UTF_8)));
    } catch (JsonProcessingException e) {
      throw Request.badRequest("the body is not JSON: " + e.getOriginalMessage());
    }
  }

  public boolean has(String name) {
    return json.hasNonNull(name);
  }

  public String text(String name) {
    String text = field(name, JsonNode::isTextual, "text").asText();
    // Half of a surrogate pair cannot be stored as UTF-8, so it would read back as other text.
    return new String(text.getBytes(UTF_8), UTF_8);
  }

  public String textOrEmpty(String name) {
    return has(name) ? text(name) : "";
  }

  public double number(String name) {
    return field(name, JsonNode::isNumber, "a number").asDouble();
  }

  public int integer(String name) {
    return field(name, JsonNode::isInt, "a whole number").asInt();
  }

  public boolean flag(String name) {
    return has(name) && field(name, JsonNode::isBoolean, "true or false").asBoolean();
  }

  public List<JsonBody> list(String name, int max) {
    JsonNode list = field(name, JsonNode::isArray, "a list");
    if (list.size() > max) {
      throw Request.badRequest(name + " may hold " + max + " items at most, not " + list.size());
    }
    return list.valueStream().map(JsonBody::new).toList();
  }

  public Recording recording(Library library) throws IOException {
    return Request.recording(library, text("recording_id"));
  }

  /**
   * Reads {@code channel}, {@code start} and {@code end}. Without an end, the place is a moment.
   */
  public Place place(Recording recording) {
    int channel = has("channel") ? integer("channel") : 0;
    if (channel < 0 || channel >= recording.channels()) {
      throw Request.badRequest(recording.name() + " has no channel " + channel);
    }
    double start = number("start");
    double end = has("end") ? number("end") : start;
    // The last frame may reach a little past the sound.
    double last = recording.seconds() + 1;
    if (!(start >= 0 && start <= end && start <= last)) {
      throw Request.badRequest(
          "start must be from 0 to "
              + recording.seconds()
              + " seconds and not after end, but they are "
              + start
              + " and "
              + end);
    }
    return Place.of(recording, channel, FrameSpan.ofSeconds(start, Math.min(end, last)));
  }

  /** Makes a value whose constructor refuses bad input with an {@link IllegalArgumentException}. */
  public static <T> T valid(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (IllegalArgumentException e) {
      throw Request.badRequest(String.valueOf(e.getMessage()));
    }
  }

  private JsonNode field(String name, Predicate<JsonNode> fits, String kind) {
    if (!has(name)) {
      throw Request.badRequest("the field " + name + " is missing");
    }
    if (!fits.test(json.get(name))) {
      throw Request.badRequest(name + " must be " + kind);
    }
    return json.get(name);
  }
}
