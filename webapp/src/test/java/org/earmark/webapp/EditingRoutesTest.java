package org.earmark.webapp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tests share a server, and each changes something that no other reads. */
class EditingRoutesTest {
  @TempDir static Path folder;
  private static Site site;

  @BeforeAll
  static void serve() throws Exception {
    site =
        new Site(
            folder.resolve("index"),
            Site.captioned(folder, "a", "And Mr. John Dashwood had then leisure to consider"),
            Site.captioned(folder, "b", "And Mr. John Dash would, had then leisure to consider"),
            Site.captioned(folder, "c", "And Mr. John dashboard's had then leisure to consider"));
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
  }

  @Test
  void aNameIsOfferedWhereItSoundsAlikeAndIsSpelledOtherwise() throws Exception {
    JsonNode candidates = site.read("/api/corrections/candidates?text=Dashwood").get("candidates");
    JsonNode chosen = Site.JSON.createObjectNode().set("corrections", candidates);

    assertThat(candidates)
        .map(one -> one.get("was").asText() + " > " + one.get("text").asText())
        .containsExactlyInAnyOrder("Dash would, > Dashwood,", "dashboard's > Dashwood's");
    assertThat(site.get(candidates.at("/0/clip").asText()).statusCode()).isEqualTo(200);
    assertThat(Site.json(site.call("POST", "/api/corrections", chosen)).findValuesAsText("status"))
        .containsExactly("201", "201");
    assertThat(site.read("/api/corrections/candidates?text=Dashwood").get("candidates")).isEmpty();
    assertThat(site.read("/api/suggestions?q=dash").findValuesAsText("word"))
        .containsExactly("dashwood", "dashwoods");
  }

  @Test
  void aCorrectedWordIsFoundAtOnceHoweverItSoundsAndARivalIsTold() throws Exception {
    String route = "/api/recordings/" + site.idOf("a.flac");
    JsonNode john = site.read(route + "/transcript").at("/passages/0/words/2");
    String edit =
        "{'start': " + john.get(1) + ", 'end': " + john.get(2) + ", 'was': 'John', 'text': '%s'}";

    JsonNode done =
        Site.json(site.call("POST", route + "/corrections", edit.replace("%s", "Eoghan")));
    HttpResponse<byte[]> rival =
        site.call("POST", route + "/corrections", edit.replace("%s", "Jon"));

    assertThat(done.at("/passages/0/words/2/3")).isEqualTo(done.at("/correction/id"));
    assertThat(site.firstHit("\"eoghan dashwood\"").get("context").asText())
        .contains("Mr. Eoghan Dashwood");
    assertThat(site.firstHit("eoghan").get("confidence").asDouble()).isGreaterThan(0.9);
    assertThat(site.read("/api/search?min_confidence=0.9&q=eoghan+path:b.flac").get("hits"))
        .isEmpty();
    Site.assertProblem(rival, 409, "was not stored");
    assertThat(Site.json(rival).get("current").asText()).isEqualTo("Eoghan");
    assertThat(
            Site.json(
                    site.call(
                        "DELETE", route + "/corrections/" + done.at("/correction/id").asText()))
                .at("/passages/0/words/2"))
        .isEqualTo(john);
  }

  @Test
  void nothingIsCorrectedWhileAnotherProcessWrites() throws Exception {
    String route = "/api/recordings/" + site.idOf("a.flac") + "/corrections";
    JsonNode before = site.read(route);
    try (Directory directory = FSDirectory.open(folder.resolve("index"));
        Lock lock = directory.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
      lock.ensureValid();
      Site.assertProblem(
          site.call("POST", route, "{'start': 5, 'end': 6, 'was': '', 'text': 'power'}"),
          503,
          "another Earmark is writing");
    }
    assertThat(site.read(route)).isEqualTo(before);
  }

  @Test
  void marksReorderTheirQueryAndABrowsersDoNotOverruleTheServers() throws Exception {
    String search = "/api/search?min_confidence=0.5&q=";
    JsonNode hits = site.read(search + "leisure").get("hits");
    site.call("PUT", "/api/marks", marked(hits.get(0), "wrong"));
    ObjectNode fromBrowser = Site.JSON.createObjectNode();
    fromBrowser
        .putArray("marks")
        .add(marked(hits.get(0), "right"))
        .add(marked(hits.get(2), "right"))
        .add(marked(hits.get(1), "right").put("recording_id", "gone"));

    JsonNode result = Site.json(site.call("POST", "/api/marks", fromBrowser));

    assertThat(
            List.of(
                result.get("imported").asInt(),
                result.get("kept").asInt(),
                result.at("/skipped/0/index").asInt()))
        .containsExactly(1, 1, 2);
    assertThat(site.read(search + "Leisure+path:*").get("hits"))
        .map(hit -> hit.get("recording").asText() + " " + hit.get("mark").asText())
        .containsExactly(
            hits.at("/2/recording").asText() + " right",
            hits.at("/1/recording").asText() + " ",
            hits.at("/0/recording").asText() + " wrong");
    assertThat(site.read(search + "leisure&limit=1").at("/hits/0/recording"))
        .isEqualTo(hits.at("/2/recording"));
    assertThat(site.read("/iiif/search?q=leisure").get("items")).hasSize(2);
    site.call("PUT", "/api/marks", marked(hits.get(0), ""));
    assertThat(site.read("/api/marks?q=leisure").findValuesAsText("mark")).containsExactly("right");
  }

  @Test
  void ofManyEditsOfOneNoteExactlyOneIsStored() throws Exception {
    String place = "'recording_id': '" + site.idOf("a.flac") + "', 'start': 2";
    String route =
        "/api/notes/"
            + Site.json(site.call("POST", "/api/notes", "{" + place + ", 'text': 'Who?'}"))
                .get("id")
                .asText();
    ExecutorService threads = Executors.newFixedThreadPool(8);
    List<Integer> statuses = new ArrayList<>();
    for (Future<Integer> status :
        threads.invokeAll(
            Collections.<Callable<Integer>>nCopies(
                8,
                () ->
                    site.call("PUT", route, "{'text': '<i>The heir</i>', 'version': 1}")
                        .statusCode()))) {
      statuses.add(status.get());
    }
    threads.shutdown();

    assertThat(statuses).containsOnly(200, 409).containsOnlyOnce(200);
    assertThat(site.read("/api/notes").findValuesAsText("text")).containsExactly("<i>The heir</i>");
    assertThat(Site.json(site.call("DELETE", route + "?version=1")).at("/current/version").asInt())
        .isEqualTo(2);
    assertThat(site.call("DELETE", route + "?version=2").statusCode()).isEqualTo(204);
    Site.assertProblem(
        site.call("POST", "/api/notes", "{" + place + ", 'text': ' '}"), 400, "needs a text");
    Site.assertProblem(
        site.call("POST", "/api/notes", "{" + place + ", 'end': 'late', 'text': 'a'}"),
        400,
        "end must be a number");
    Site.assertProblem(site.call("POST", "/api/notes", "[]"), 400, "recording_id is missing");
  }

  private static ObjectNode marked(JsonNode hit, String mark) {
    return hit.<ObjectNode>deepCopy().put("mark", mark);
  }
}
