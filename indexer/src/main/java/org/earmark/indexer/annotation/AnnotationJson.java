package org.earmark.indexer.annotation;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;

/**
 * Annotations as JSON. The index's file, its exports and the HTTP API all use the records'
 * components, in snake case.
 */
public final class AnnotationJson {
  private static final String KIND = "kind";
  private static final String DELETED = "deleted";

  private static final Map<String, Class<? extends Annotation>> KINDS =
      Map.of(
          "mark",
          Mark.class,
          "note",
          Note.class,
          "correction",
          Correction.class,
          "collection",
          PassageCollection.class);

  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .addModule(
              new SimpleModule()
                  .addSerializer(Instant.class, ToStringSerializer.instance)
                  .addDeserializer(Instant.class, new InstantReader()))
          .build();

  private static final class InstantReader extends JsonDeserializer<Instant> {
    @Override
    public Instant deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return Instant.parse(parser.getText());
    }
  }

  private AnnotationJson() {}

  public static ObjectNode tree(Annotation annotation) {
    ObjectNode json = MAPPER.valueToTree(annotation);
    return annotation instanceof Correction correction ? json.put("text", correction.text()) : json;
  }

  /** The word for a class of annotations, such as {@code note}. */
  public static String kindOf(Class<? extends Annotation> type) {
    return KINDS.keySet().stream()
        .filter(kind -> type.equals(KINDS.get(kind)))
        .findFirst()
        .orElseThrow();
  }

  /** One line of JSON, without a line end. */
  static String line(Change change) {
    ObjectNode json = MAPPER.createObjectNode();
    change
        .value()
        .ifPresentOrElse(
            value ->
                json.put(KIND, kindOf(value.getClass()))
                    .setAll((ObjectNode) MAPPER.valueToTree(value)),
            () -> json.put(KIND, DELETED).put("id", change.id()));
    return json.toString();
  }

  /** Reads a {@link #line}, or throws an exception that says what is wrong with it. */
  static Change parse(String line) throws IOException {
    try {
      JsonNode json = MAPPER.readTree(line);
      String kind = json.path(KIND).asText();
      if (kind.equals(DELETED)) {
        return Change.delete(json.path("id").asText());
      }
      Class<? extends Annotation> type = KINDS.get(kind);
      if (type == null) {
        throw new IOException("it is not a mark, a note, a correction or a collection");
      }
      return Change.put(MAPPER.treeToValue(json, type));
    } catch (JsonProcessingException e) {
      Throwable cause = e.getCause();
      throw new IOException(
          cause == null
              ? e.getOriginalMessage().lines().findFirst().orElse("")
              : cause.getMessage(),
          e);
    }
  }
}
