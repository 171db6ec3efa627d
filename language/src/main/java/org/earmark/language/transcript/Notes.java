package org.earmark.language.transcript;

import java.util.List;
import java.util.regex.Pattern;

/** Removes what a transcriber adds to the speech, such as [laughs], (APPLAUSE) and ♪. */
final class Notes {
  private static final String SOUNDS =
      "laugh|chuckl|giggl|applau|clap|cheer|cough|sigh|gasp|groan|sob|music|silence|pause|noise|inaudible"
          + "|unintelligible|indistinct|crosstalk|phonetic|speaker \\S|speaking in|clears throat";

  /** Round brackets may hold speech, so they need capitals or the name of a sound. */
  private static final Pattern NOTE =
      Pattern.compile(
          "\\[[^\\[\\]]*+]:?|\\(\\p{Lu}{4,}(?: \\p{Lu}+)*+\\)|[(*](?:\\w+ )?(?i:"
              + SOUNDS
              + ")\\w*+(?: \\w+)?[)*]"
              + "|[♪♫]|>>+|^Transcribed by (?:https?://\\S+|\\S+\\.ai\\b).*");

  /** Captions mark a change of speaker with a dash. */
  private static final Pattern DASH = Pattern.compile("^[-–—]++(?!\\d) ?");

  private Notes() {}

  /** Also leaves single spaces between the words. */
  static void remove(List<String> lines) {
    for (int n = 0; n < lines.size(); n++) {
      String line = lines.get(n);
      boolean open = line.lastIndexOf('[') > line.lastIndexOf(']');
      if (open && n + 1 < lines.size() && lines.get(n + 1).matches("[^\\[]*].*")) {
        line += "]";
        lines.set(n + 1, "[" + lines.get(n + 1));
      }
      String spaced = NOTE.matcher(line).replaceAll(" ").replaceAll(" +", " ").strip();
      lines.set(n, DASH.matcher(spaced).replaceFirst(""));
    }
  }
}
