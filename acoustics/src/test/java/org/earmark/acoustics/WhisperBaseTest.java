package org.earmark.acoustics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Speech;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first-pass head on OpenAI's own weights, which the first run downloads. */
class WhisperBaseTest {
  @Test
  void aWrittenFolderHasTheReleasedNetworkAndHearsPhonemes(@TempDir Path folder)
      throws IOException {
    Model named = Model.find("whisper-base", (done, total) -> {});
    named.write(folder, named.spotter(), Optional.empty());

    Model written = Model.read(folder);

    assertThat(written.networkId()).isEqualTo(named.networkId()).isEqualTo("3f669a3b155d3e2a");
    assertThat(Files.readString(folder.resolve("SHA256SUMS"))).contains("head.onnx", "model.");
    assertThat(Model.atHand("whisper-base").map(Model::name)).contains("whisper-base");
    try (var analyser = new Analyser(written, 1)) {
      Speech speech = analyser.clip(Sounds.DASHWOOD);
      // "Dashwood" has its "sh" at 1.25 seconds.
      assertThat(speech.confidences().confidence(Phoneme.SH.column(), 62)).isGreaterThan(-0.2f);
      assertThat(speech.doubt()).isLessThan(250);
    }
  }
}
