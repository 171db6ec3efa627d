package org.earmark.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class OwnIndexTest {
  private static OwnIndex index;

  @BeforeAll
  static void index() throws IOException {
    Path clips = Path.of(System.getProperty("earmark.root"), "samples/austen");
    index =
        new OwnIndex(
            new ByteBuffersDirectory(),
            Map.of(
                clips.resolve("sense-and-sensibility-0870.flac"), "The heir",
                clips.resolve("sense-and-sensibility-0890.flac"), "Mrs Dashwood",
                clips.resolve("sense-and-sensibility-0930.flac"), "Another clip"));
  }

  @Test
  void yourQueryFiltersTheSpeech() throws IOException {
    assertThat(index.times("dashwood", "heir")).containsExactly("The heir at 1 s");
    assertThat(index.times("dashwood", "another")).isEmpty();
  }

  @Test
  void speechAndYourFieldsMatchInOneQuery() throws IOException {
    assertThat(index.titles("dashwood")).containsExactlyInAnyOrder("The heir", "Mrs Dashwood");
  }
}
