package org.earmark.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.earmark.acoustics.Analyser;
import org.earmark.indexer.Causes;
import org.earmark.spotter.Speech;

/** Reads and analyses audio clips of a spoken keyword, for query by example and for enrolment. */
final class SpokenClips {
  private SpokenClips() {}

  static List<Speech> read(List<Path> clips, Analyser analyser) throws IOException {
    List<Speech> examples = new ArrayList<>();
    for (Path clip : clips) {
      try {
        examples.add(analyser.example(clip));
      } catch (IOException e) {
        throw new IOException("cannot read the example " + clip + ": " + Causes.of(e), e);
      }
    }
    return examples;
  }
}
