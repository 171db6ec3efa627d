package org.earmark.acoustics.checkpoint;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object whose getters name the file and the key when a value is missing or of the wrong
 * type. A null value counts as missing. Jackson's streaming parser starts much sooner than its tree
 * model.
 */
public final class JsonObject {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build();

  private final Path file;
  private final Map<String, Object> values = new LinkedHashMap<>();

  private JsonObject(Path file) {
    this.file = file;
  }

  public static JsonObject read(Path file) throws IOException {
    return parse(Files.readAllBytes(file), file);
  }

  /** Parses a part of a file. */
  static JsonObject parse(byte[] json, Path file) throws IOException {
    try (JsonParser parser = FACTORY.createParser(json)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IOException(file + " does not hold a JSON object");
      }
      return readObject(parser, file);
    } catch (JsonProcessingException e) {
      throw new IOException(file + " is not valid JSON: " + e.getOriginalMessage(), e);
    }
  }

  public Set<String> keys() {
    return values.keySet();
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  public boolean isTrue(String key) {
    return values.get(key) instanceof Boolean value && value;
  }

  /** A list of one integer counts too, which is how transformers writes some token ids. */
  public int integer(String key) throws IOException {
    Object given = values.get(key);
    Object single = given instanceof List<?> list && list.size() == 1 ? list.get(0) : given;
    long value = cast(single, Long.class, key);
    if (value != (int) value) {
      throw new IOException(file + " gives " + key + " as " + value + ", which is too large");
    }
    return (int) value;
  }

  public String text(String key) throws IOException {
    return cast(values.get(key), String.class, key);
  }

  public JsonObject object(String key) throws IOException {
    return cast(values.get(key), JsonObject.class, key);
  }

  public long[] longs(String key) throws IOException {
    return longs(values.get(key), key);
  }

  private long[] longs(@Nullable Object value, String key) throws IOException {
    List<?> items = cast(value, List.class, key);
    long[] longs = new long[items.size()];
    for (int i = 0; i < longs.length; i++) {
      longs[i] = cast(items.get(i), Long.class, key);
    }
    return longs;
  }

  /** A list of lists of integers. */
  public List<long[]> rows(String key) throws IOException {
    List<long[]> rows = new ArrayList<>();
    List<?> items = cast(values.get(key), List.class, key);
    for (Object item : items) {
      rows.add(longs(item, key));
    }
    return rows;
  }

  private <T> T cast(@Nullable Object value, Class<T> type, String key) throws IOException {
    if (!type.isInstance(value)) {
      throw new IOException(
          file + (value == null ? " has no " : " has a value of the wrong type for ") + key);
    }
    return type.cast(value);
  }

  private static JsonObject readObject(JsonParser parser, Path file) throws IOException {
    var object = new JsonObject(file);
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        object.values.put(key, readValue(parser, file));
      }
    }
    return object;
  }

  private static Object readValue(JsonParser parser, Path file) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> readObject(parser, file);
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(readValue(parser, file));
        }
        yield items;
      }
      case VALUE_NUMBER_INT -> Long.valueOf(parser.getLongValue());
      case VALUE_NUMBER_FLOAT -> Double.valueOf(parser.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> Boolean.valueOf(parser.getBooleanValue());
      default -> parser.getText();
    };
  }
}
