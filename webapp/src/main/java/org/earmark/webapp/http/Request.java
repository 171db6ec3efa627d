package org.earmark.webapp.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.earmark.indexer.Recording;
import org.earmark.search.Library;
import org.earmark.search.export.FileNames;
import org.earmark.spotter.FrameSpan;

/**
 * Wraps one HTTP request: parses its parameters and sends the response. An invalid parameter causes
 * a 400 error that names it.
 */
public record Request(Context context) {
  /** The attribute that holds the server's public address, without a slash at its end. */
  static final String PUBLIC_ADDRESS = "earmark.address";

  private static final int DEFAULT_PAGE_SIZE = 100;
  private static final int MAX_PAGE_SIZE = 5000;
  private static final int MIN_COMPRESSED_BYTES = 32_000;

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static HttpProblem badRequest(String detail) {
    return new HttpProblem(HttpStatus.BAD_REQUEST, detail);
  }

  public String text(String name) {
    return parameter(name, Function.identity(), "text").orElseThrow(() -> missing(name));
  }

  public String textOrEmpty(String name) {
    return Objects.requireNonNullElse(context.queryParam(name), "");
  }

  /** One of some words. Without the parameter, the first of them. */
  public String choice(String name, String... words) {
    String word = Objects.requireNonNullElse(context.queryParam(name), words[0]);
    if (!List.of(words).contains(word)) {
      throw badRequest(
          name + " must be one of " + String.join(", ", words) + ", not '" + word + "'");
    }
    return word;
  }

  /** The constant whose name, in lower case, the request gives as its format. */
  public <T extends Enum<T>> T format(T[] formats) {
    String[] names =
        Stream.of(formats)
            .map(format -> format.name().toLowerCase(Locale.ROOT))
            .toArray(String[]::new);
    if (context.queryParam("format") == null) {
      throw missing("format");
    }
    return formats[List.of(names).indexOf(choice("format", names))];
  }

  public boolean flag(String name) {
    String word = Objects.requireNonNullElse(context.queryParam(name), "false");
    if (!word.matches("true|false")) {
      throw badRequest(name + " must be true or false, not '" + word + "'");
    }
    return word.equals("true");
  }

  /** The version of a note or a collection that the client last saw. */
  public int version() {
    return integer("version").orElseThrow(() -> missing("version"));
  }

  public int offset() {
    return integer("offset", 0, 0, Integer.MAX_VALUE);
  }

  public int limit() {
    return integer("limit", DEFAULT_PAGE_SIZE, 1, MAX_PAGE_SIZE);
  }

  /** The items that {@code offset} and {@code limit} select. */
  public <T> List<T> page(List<T> all) {
    return all.stream().skip(offset()).limit(limit()).toList();
  }

  public RequestBody body() {
    return new RequestBody(context);
  }

  public boolean isHead() {
    return context.method().equals(HandlerType.HEAD);
  }

  public Optional<Integer> integer(String name) {
    return parameter(name, Integer::valueOf, "a whole number");
  }

  public int integer(String name, int defaultValue, int min, int max) {
    int value = integer(name).orElse(defaultValue);
    if (value < min || value > max) {
      throw badRequest(name + " must be from " + min + " to " + max + ", not " + value);
    }
    return value;
  }

  public Optional<Double> number(String name) {
    return parameter(name, Double::valueOf, "a number");
  }

  /**
   * Looks up the recording whose id is in the URL. File paths come only from the index, and never
   * from the request, which prevents path traversal.
   */
  public Recording recording(Library library) throws IOException {
    return recording(library, context.pathParam("id"));
  }

  public static Recording recording(Library library, String id) throws IOException {
    return library
        .recording(id)
        .orElseThrow(() -> new HttpProblem(HttpStatus.NOT_FOUND, "no recording has this id"));
  }

  public int channel(Recording recording) {
    return integer("channel", 0, 0, recording.channels() - 1);
  }

  /**
   * Reads a span from the parameters {@code start} and {@code end}, in seconds. It may extend past
   * the end of the recording.
   */
  public FrameSpan span(Recording recording, int maxSeconds) {
    double start = number("start").orElseThrow(() -> missing("start"));
    return span(recording, start, number("end").orElseThrow(() -> missing("end")), maxSeconds);
  }

  public static FrameSpan span(Recording recording, double start, double end, double maxSeconds) {
    if (!(start >= 0 && start < recording.seconds())) {
      throw badRequest("start must be from 0 to " + recording.seconds() + " seconds, not " + start);
    }
    if (!(end > start && end - start <= maxSeconds)
        || FrameSpan.ofSeconds(start, end).length() == 0) {
      throw badRequest(
          "end must be after start, by at least 0.02 and at most "
              + Math.round(maxSeconds)
              + " seconds");
    }
    return FrameSpan.ofSeconds(start, end);
  }

  /**
   * Returns the start of links to this server: its public address, or else the client's Host
   * header.
   */
  public String origin() {
    return Objects.requireNonNullElse(
        context.attribute(PUBLIC_ADDRESS), "http://" + context.host());
  }

  /** Compresses a long answer, such as a transcript, if the client accepts that. */
  public void send(JsonNode json) throws IOException {
    byte[] bytes = json.toString().getBytes(UTF_8);
    if (bytes.length >= MIN_COMPRESSED_BYTES
        && String.valueOf(context.header("Accept-Encoding"))
            .matches("(?i).*\\bgzip\\b(?!;\\s*q=0(?!\\.0*[1-9])).*")) {
      var compressed = new ByteArrayOutputStream();
      try (var gzip = new GZIPOutputStream(compressed)) {
        gzip.write(bytes);
      }
      bytes = compressed.toByteArray();
      context.header("Content-Encoding", "gzip").header("Vary", "Accept-Encoding");
    }
    send("application/json", bytes);
  }

  public void send(String type, JsonNode json) {
    send(type, json.toString().getBytes(UTF_8));
  }

  public void send(String type, byte[] bytes) {
    context.res().setContentLength(bytes.length);
    context.contentType(type).result(bytes);
  }

  /** Has the browser save the answer under a name, which is made safe. */
  public Request attach(String name) {
    String encoded =
        URLEncoder.encode(FileNames.free(name, taken -> false), UTF_8).replace("+", "%20");
    context.header("Content-Disposition", "attachment; filename*=UTF-8''" + encoded);
    return this;
  }

  public Request status(HttpStatus status) {
    context.status(status);
    return this;
  }

  private <T> Optional<T> parameter(String name, Function<String, T> parser, String kind) {
    String text = context.queryParam(name);
    try {
      return Optional.ofNullable(text).map(parser);
    } catch (NumberFormatException e) {
      throw badRequest(name + " must be " + kind + ", not '" + text + "'");
    }
  }

  private static HttpProblem missing(String name) {
    return badRequest("the parameter " + name + " is missing");
  }
}
