package org.earmark.indexer.metadata;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.earmark.indexer.Captions;
import org.earmark.language.transcript.WrittenText;
import org.earmark.spotter.FrameSpan;

/** Reads a file of captions as the cues that an index stores. */
public final class CaptionReader {
  /** A file that is wrong throughout gets one warning, and not one for each cue. */
  private static final int MAX_QUOTED_PROBLEMS = 3;

  private CaptionReader() {}

  /**
   * Takes the cues of a file's text. A bad cue is left out with a warning.
   *
   * @throws IOException if there is no good one
   */
  public static Captions of(Path file, WrittenText text, Consumer<String> warnings)
      throws IOException {
    return of(file, text.cues(), text.problems(), warnings);
  }

  static Captions of(
      Path file, List<WrittenText.Cue> cues, List<String> problems, Consumer<String> warnings)
      throws IOException {
    if (cues.isEmpty()) {
      throw new IOException(
          file + (problems.isEmpty() ? " holds no captions" : ", " + problems.get(0)));
    }
    problems.stream()
        .limit(MAX_QUOTED_PROBLEMS)
        .forEach(problem -> warnings.accept(file + ", " + problem + ", so its text is left out"));
    if (problems.size() > MAX_QUOTED_PROBLEMS) {
      warnings.accept(
          file + " has " + (problems.size() - MAX_QUOTED_PROBLEMS) + " more such faults");
    }
    return new Captions(
        cues.stream()
            .map(
                cue ->
                    new Captions.Cue(
                        FrameSpan.ofSeconds(cue.startSeconds(), cue.endSeconds()), cue.text()))
            .sorted(Comparator.comparingInt(cue -> cue.span().start()))
            .toList());
  }
}
