package org.earmark.solr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.solr.common.util.JavaBinCodec;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.Search;
import org.earmark.search.SearchOptions;
import org.earmark.spotter.Pronunciation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardCodecTest {
  @Test
  void aHitByTextAloneAndTheLanguagesOfAShardSurviveTheWire(@TempDir Path folder)
      throws IOException {
    Path audio = Files.createDirectory(folder.resolve("audio"));
    Files.copy(Sounds.DASHWOOD, audio.resolve("plain.flac"));
    Files.copy(Sounds.DASHWOOD, audio.resolve("russian.flac"));
    Files.writeString(
        audio.resolve("russian.srt"), "1\n00:00:00,500 --> 00:00:02,000\nМы читали эти книги\n");
    new Indexer(folder.resolve("index")).index(List.of(audio), 1, new IndexListener() {});
    var search =
        new Search("книги OR dashwood", SearchOptions.DEFAULTS.withFacets(List.of("language")));
    try (var index = SpeechIndex.open(folder.resolve("index"));
        Snapshot shard = index.snapshot()) {
      Search.Part part = search.in(shard);
      Answer local = search.answer(List.of(part));

      Answer merged = search.answer(List.of(ShardCodec.part(sent(ShardCodec.of(part)))));
      Answer received = ShardCodec.answer(local.query(), List.of(), sent(ShardCodec.of(merged)));

      assertThat(local.hits())
          .anyMatch(hit -> hit.terms().get(0).pronunciation().equals(Pronunciation.NONE));
      assertThat(local.warnings()).anyMatch(warning -> warning.contains("has no text yet"));
      assertThat(received.hits())
          .map(Hit::terms)
          .isEqualTo(local.hits().stream().map(Hit::terms).toList());
      assertThat(received.hits())
          .map(Hit::excerpt)
          .isEqualTo(local.hits().stream().map(Hit::excerpt).toList());
      assertThat(received.pronunciations()).isEqualTo(local.pronunciations());
      assertThat(received.warnings()).isEqualTo(local.warnings());
      assertThat(received.counts()).isEqualTo(local.counts());
    }
  }

  private static Map<?, ?> sent(Map<String, Object> message) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var writer = new JavaBinCodec()) {
      writer.marshal(message, bytes);
    }
    try (var reader = new JavaBinCodec()) {
      return (Map<?, ?>) reader.unmarshal(bytes.toByteArray());
    }
  }
}
