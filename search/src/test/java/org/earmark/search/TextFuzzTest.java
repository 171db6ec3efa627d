package org.earmark.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.earmark.acoustics.Fuzz;
import org.earmark.acoustics.Model;
import org.earmark.language.Pronouncer;
import org.earmark.spotter.SpotterModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextFuzzTest {
  @TempDir Path folder;

  @Test
  void aDamagedLexiconEndsInAClearError() throws IOException {
    String sample = "# names\nSiobhán = shiv on\nkeys\t/K IY Z/\nNGUYEN(2)  W IH1 N\n";

    Fuzz.assertClearErrors(
        sample.getBytes(UTF_8),
        2000,
        folder,
        file -> Pronouncer.pronounce("siobhan", Lexicon.read(file, UTF_8).entries()));
  }

  @Test
  void damagedWordTimesEndInAClearError() throws IOException {
    String sample = ";; times\ntape 1 0.53 0.25 mister\ntape 1 0.78 0.50 dashwood 0.9\n";

    Fuzz.assertClearErrors(
        sample.getBytes(UTF_8), 2000, folder, file -> Transcript.read(file, UTF_8));
  }

  @Test
  void aDamagedModelEndsInAClearError() throws IOException {
    SpotterModel spotter = Model.embedded().spotter();
    Files.write(folder.resolve("network.onnx"), new byte[1]);

    Fuzz.assertClearErrors(
        spotter.toText().getBytes(UTF_8),
        500,
        folder,
        file ->
            Model.read(
                Files.copy(
                        file,
                        folder.resolve("spotter.properties"),
                        StandardCopyOption.REPLACE_EXISTING)
                    .getParent()));
  }
}
