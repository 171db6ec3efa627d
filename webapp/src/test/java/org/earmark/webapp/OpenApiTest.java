package org.earmark.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenApiTest {
  private static final Map<String, String> VALUES =
      Map.of(
          "q",
          "dashwood",
          "start",
          "0.9",
          "end",
          "1.7",
          "term",
          "dashwood",
          "phonemes",
          "D AE SH W UH D",
          "format",
          "csv",
          "name",
          "a.flac");

  private Site site;
  private JsonNode document;

  @BeforeEach
  void serve(@TempDir Path folder) throws Exception {
    site =
        new Site(
            folder.resolve("index"),
            Sounds.DASHWOOD,
            Files.createFile(folder.resolve("empty.wav")));
    document = Site.json(site.get("/api/openapi.json"));
  }

  @AfterEach
  void stop() throws Exception {
    site.close();
  }

  @Test
  void theDocumentHasEveryRouteAndNoOther() {
    List<String> described = new ArrayList<>();
    document
        .get("paths")
        .properties()
        .forEach(
            path ->
                path.getValue()
                    .fieldNames()
                    .forEachRemaining(m -> described.add(m + " " + path.getKey())));

    assertThat(site.server.routes())
        .map(route -> method(route) + " " + route.path())
        .containsExactlyInAnyOrderElementsOf(described);
  }

  @Test
  void everyRouteAnswersAsTheDocumentSaysAndNeedsWhatItCallsRequired() throws Exception {
    for (Routes.Route route : site.server.routes()) {
      JsonNode operation = document.get("paths").get(route.path()).get(method(route));
      List<String> required = new ArrayList<>();
      for (JsonNode parameter : operation.path("parameters")) {
        JsonNode resolved = resolve(parameter);
        if (resolved.path("required").asBoolean() && resolved.get("in").asText().equals("query")) {
          required.add(resolved.get("name").asText());
        }
      }
      HttpResponse<byte[]> response = call(route, required);
      assertThat(response.statusCode()).as(route.path()).isLessThan(300);
      assertConforms(
          response, operation.get("responses").get(Integer.toString(response.statusCode())));
      for (String left : required) {
        HttpResponse<byte[]> refusal =
            call(route, required.stream().filter(name -> !name.equals(left)).toList());
        Site.assertProblem(refusal, 400, left + " is missing");
        assertConforms(refusal, resolve(operation.at("/responses/default")));
      }
    }
  }

  private HttpResponse<byte[]> call(Routes.Route route, List<String> parameters) throws Exception {
    JsonNode hit = site.firstHit("dashwood");
    String url =
        route.path().replace("{id}", hit.get("recording_id").asText())
            + parameters.stream()
                .map(name -> name + "=" + Site.encode(VALUES.get(name)))
                .collect(Collectors.joining("&", "?", ""));
    if (method(route).equals("get")) {
      return site.get(url);
    }
    return site.post(
        url,
        url.contains("export")
            ? ("{\"hits\": [" + hit + "]}").getBytes(UTF_8)
            : Files.readAllBytes(Sounds.SELFISH));
  }

  private void assertConforms(HttpResponse<byte[]> response, JsonNode described) throws Exception {
    String type = response.headers().firstValue("Content-Type").orElseThrow().replaceAll(";.*", "");
    assertThat(described.get("content").has(type)).as("%s gives %s", response.uri(), type).isTrue();
    if (type.endsWith("json")) {
      ObjectNode schema = described.get("content").get(type).get("schema").deepCopy();
      schema.set("components", document.get("components"));
      var validator =
          JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(schema);
      assertThat(validator.validate(Site.json(response))).as("%s", response.uri()).isEmpty();
    }
  }

  private JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
  }

  private static String method(Routes.Route route) {
    return route.method().name().toLowerCase(Locale.ROOT);
  }
}
