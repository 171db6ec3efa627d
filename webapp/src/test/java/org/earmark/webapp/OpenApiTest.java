package org.earmark.webapp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.earmark.acoustics.Sounds;
import org.earmark.webapp.routes.Routes;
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
          "a.flac",
          "text",
          "Dashwood",
          "version",
          "1");

  private static final String PLACE = "'recording_id': '{id}', 'start': 0.9, 'end': 1.7";
  private static final String MARK = "{" + PLACE + ", 'query': 'leisure', 'mark': 'wrong'}";
  private static final String EDIT = "{" + PLACE + ", 'was': '', 'text': 'Dashwood'}";
  private static final String NOTE = "{" + PLACE + ", 'text': 'Who?', 'version': 1}";
  private static final String COLLECTION =
      "{'name': 'Heirs', 'version': 1, 'items': [{" + PLACE + "}]}";

  /** By the end of a route's method and path. Other routes take a note, a collection or sound. */
  private static final Map<String, String> BODIES =
      Map.of(
          "/api/export",
          "{'hits': [" + MARK + "]}",
          "put /api/marks",
          MARK,
          "post /api/marks",
          "{'marks': [" + MARK + "]}",
          "/api/corrections",
          "{'corrections': [" + EDIT + "]}",
          "{id}/corrections",
          EDIT,
          "/api/queue",
          "{'action': 'resume', 'pass': 'indexing'}");

  private record Operation(String method, String path, JsonNode described) {}

  private Site site;
  private JsonNode document;

  @BeforeEach
  void serve(@TempDir Path folder) throws Exception {
    site =
        new Site(
            folder.resolve("index"),
            Sounds.DASHWOOD,
            Site.VIDEO,
            Files.createFile(folder.resolve("empty.wav")));
    document = Site.json(site.get("/api/openapi.json"));
  }

  @AfterEach
  void stop() throws Exception {
    site.close();
  }

  @Test
  void theDocumentHasEveryRouteAndNoOther() {
    assertThat(site.server.routes())
        .map(route -> method(route) + " " + route.path())
        .containsExactlyInAnyOrderElementsOf(
            operations().stream().map(o -> o.method() + " " + o.path()).toList());
  }

  @Test
  void everyRouteAnswersAsTheDocumentSaysAndNeedsWhatItCallsRequired() throws Exception {
    assertEveryOperationConforms();
  }

  @Test
  void everyRouteOfTheLastReleaseStillAnswersAsItsDocumentSaid() throws Exception {
    JsonNode current = document;
    document =
        new ObjectMapper().readTree(getClass().getResource("/released-openapi.json").openStream());

    assertEveryOperationConforms();
    for (Operation released : operations()) {
      JsonNode now = current.get("paths").get(released.path()).get(released.method());
      assertThat(parameterNames(now, current))
          .as(released.path())
          .containsAll(parameterNames(released.described(), document));
    }
  }

  private List<Operation> operations() {
    List<Operation> operations = new ArrayList<>();
    for (var path : document.get("paths").properties()) {
      path.getValue()
          .properties()
          .forEach(m -> operations.add(new Operation(m.getKey(), path.getKey(), m.getValue())));
    }
    // Other operations need what these delete.
    operations.sort(
        Comparator.comparing((Operation operation) -> operation.method().equals("delete"))
            .thenComparing(
                operation ->
                    operation.method().equals("delete") && operation.path().endsWith("{id}")));
    return operations;
  }

  private static List<String> parameterNames(JsonNode operation, JsonNode document) {
    return operation
        .path("parameters")
        .valueStream()
        .map(p -> resolve(p, document).get("name").asText())
        .toList();
  }

  private void assertEveryOperationConforms() throws Exception {
    for (Operation operation : operations()) {
      List<String> required = new ArrayList<>();
      for (JsonNode parameter : operation.described().path("parameters")) {
        JsonNode resolved = resolve(parameter, document);
        if (resolved.path("required").asBoolean() && resolved.get("in").asText().equals("query")) {
          required.add(resolved.get("name").asText());
        }
      }
      JsonNode responses = operation.described().get("responses");
      HttpResponse<byte[]> response = call(operation, required);
      assertThat(response.statusCode()).as(operation.path()).isLessThan(300);
      if (response.statusCode() != 204) {
        assertConforms(response, responses.get(Integer.toString(response.statusCode())));
      }
      assertThat(responses.has(Integer.toString(response.statusCode()))).isTrue();
      for (String left : required) {
        HttpResponse<byte[]> refusal =
            call(operation, required.stream().filter(name -> !name.equals(left)).toList());
        Site.assertProblem(refusal, 400, left + " is missing");
        assertConforms(refusal, resolve(responses.get("default"), document));
      }
    }
  }

  private HttpResponse<byte[]> call(Operation operation, List<String> parameters) throws Exception {
    String id = site.idOf(operation.path().matches(".*/(video|still)") ? "video" : "0870");
    String url = operation.path().replace("{id}", id);
    if (url.contains("{note}")) {
      url = url.replace("{note}", create("/api/notes", NOTE.replace("{id}", id)));
    } else if (url.contains("{collection}")) {
      url = url.replace("{collection}", create("/api/collections", COLLECTION.replace("{id}", id)));
    } else if (url.contains("{correction}")) {
      url =
          url.replace(
              "{correction}",
              site.read("/api/recordings/" + id + "/corrections").at("/corrections/0/id").asText());
    }
    url +=
        parameters.stream()
            .map(name -> name + "=" + Site.encode(VALUES.get(name)))
            .collect(Collectors.joining("&", "?", ""));
    String method = operation.method().toUpperCase(Locale.ROOT);
    if (!operation.described().at("/requestBody/content").has("application/json")) {
      return method.equals("POST")
          ? site.post(url, Files.readAllBytes(Sounds.SELFISH))
          : site.call(method, url);
    }
    String body =
        BODIES.entrySet().stream()
            .filter(entry -> (operation.method() + " " + operation.path()).endsWith(entry.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(url.contains("notes") ? NOTE : COLLECTION);
    return site.call(method, url, body.replace("{id}", id));
  }

  private String create(String route, String body) throws Exception {
    return Site.json(site.call("POST", route, body)).get("id").asText();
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

  private static JsonNode resolve(JsonNode node, JsonNode document) {
    return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
  }

  private static String method(Routes.Route route) {
    return route.method().name().toLowerCase(Locale.ROOT);
  }
}
