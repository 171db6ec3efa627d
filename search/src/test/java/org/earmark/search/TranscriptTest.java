package org.earmark.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.earmark.search.train.KeywordSampler;
import org.earmark.spotter.FrameSpan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranscriptTest {
  @TempDir Path folder;

  @Test
  void readsWordsInOrderWhateverTheSpacingAndCase() throws IOException {
    Transcript transcript =
        read(";; a comment\r\ntape A 1.00 0.50 Harbour, 0.9\r\n\r\ntape\tA\t0.2\t0.3\tTHE\r\n");

    assertThat(transcript.recordings().get("tape"))
        .containsExactly(
            new Transcript.Word("the", new FrameSpan(10, 25)),
            new Transcript.Word("harbour", new FrameSpan(50, 75)));
  }

  @Test
  void namesTheLineThatIsWrong() {
    assertThatThrownBy(() -> read("tape 1 0 1 the\ntape 1 1,5 0,3 harbour"))
        .hasMessageContaining("line 2")
        .hasMessageContaining("1,5");
  }

  @Test
  void noTrainingKeywordIsHoldsOrSoundsLikeAReservedOne() throws IOException {
    Transcript transcript =
        read(
            "t 1 0 1 black\nt 1 1 1 knight\nt 1 2 1 crossed\nt 1 3 1 frozen\nt 1 4 1 rivers\nt 1 5 1 alone");

    assertThat(
            KeywordSampler.of(
                transcript.recordings().values(), 100, Set.of("night", "alone", "frozen rivers")))
        .containsExactlyInAnyOrder(
            "black", "crossed", "frozen", "rivers", "crossed frozen", "crossed frozen rivers");
  }

  private Transcript read(String text) throws IOException {
    return Transcript.read(Files.writeString(folder.resolve("words.ctm"), text), UTF_8);
  }
}
