package org.earmark.indexer;

import java.util.List;
import java.util.stream.Collectors;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Internal;

/** The cues of a WebVTT or SRT file, in order, as plain text. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public record Captions(List<Cue> cues) {
  /**
   * The captions of a recording that has none.
   *
   * @hidden
   */
  @Internal public static final Captions NONE = new Captions(List.of());

  /** One caption. */
  public record Cue(FrameSpan span, String text) {}

  /** Returns the text that is shown during a span, or an empty string. */
  public String during(FrameSpan span) {
    return cues.stream()
        .filter(cue -> cue.span().overlap(span) > 0)
        .map(Cue::text)
        .collect(Collectors.joining(" "));
  }
}
