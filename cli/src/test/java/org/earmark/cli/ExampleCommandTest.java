package org.earmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.audio.AudioSamples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExampleCommandTest {
  @TempDir Path folder;

  @Test
  void aTranscriptDoesNotCountAgainstASpokenExample() throws IOException {
    Path archive = Files.createDirectories(folder.resolve("archive"));
    Files.copy(Sounds.DASHWOOD, archive.resolve("plain.flac"));
    Files.copy(Sounds.DASHWOOD, archive.resolve("captioned.flac"));
    Files.writeString(
        archive.resolve("captioned.srt"),
        "1\n00:00:00,000 --> 00:00:03,500\nAnd Mister John Dashwood had then leisure to consider\n");
    Path clip =
        Sounds.write(
            folder.resolve("clip.wav"), AudioSamples.read(Sounds.DASHWOOD, 0, 1, 1.6, Sounds.RATE));
    Path index = folder.resolve("index");
    Run.of("index", archive, "--index", index);

    Run search =
        Run.of("search", "--index", index, "--example", clip, "--limit", 2, "--format", "json");

    List<JsonNode> confidences =
        new ObjectMapper().readTree(search.out()).get("hits").findValues("confidence");
    assertThat(search.out()).contains("John Dashwood");
    assertThat(confidences).hasSize(2).containsOnly(confidences.get(0));
  }
}
