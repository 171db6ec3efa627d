package org.earmark.search;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.earmark.language.files.TextFiles;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Internal;

/** The timed words of some recordings, from a CTM file. Each recording's words are in order. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public record Transcript(Map<String, List<Word>> recordings) {
  private static final Pattern SPACE = Pattern.compile("[\\h\\v\\p{Cc}]");

  /** A timed word, in lower case and without surrounding punctuation. */
  public record Word(String text, FrameSpan span) {}

  /** Reads a CTM file, whose lines are {@code RECORDING CHANNEL START DURATION WORD} in seconds. */
  public static Transcript read(Path ctm, Charset codePage) throws IOException {
    Map<String, List<Word>> recordings = new TreeMap<>();
    List<String> lines = TextFiles.read(ctm, codePage).lines().map(String::strip).toList();
    for (int n = 0; n < lines.size(); n++) {
      String line = lines.get(n);
      if (line.isEmpty() || line.startsWith(";;")) {
        continue;
      }
      String[] cells = line.split("\\h+", -1);
      if (cells.length < 5 || !isSeconds(cells[2]) || !isSeconds(cells[3])) {
        throw new IOException(
            ctm
                + ", line "
                + (n + 1)
                + ": expected RECORDING CHANNEL START DURATION WORD, with"
                + " times such as 1.25, but found '"
                + line
                + "'");
      }
      double start = Double.parseDouble(cells[2]);
      var span = FrameSpan.ofSeconds(start, start + Double.parseDouble(cells[3]));
      String text = plain(cells[4]);
      recordings.computeIfAbsent(cells[0], name -> new ArrayList<>()).add(new Word(text, span));
    }
    if (recordings.isEmpty()) {
      throw new IOException(ctm + " holds no words");
    }
    recordings
        .values()
        .forEach(words -> words.sort(Comparator.comparingInt(w -> w.span().start())));
    return new Transcript(recordings);
  }

  /** Returns a recording's name in a CTM file: {@link #cellOf} its file name without extension. */
  public static String nameOf(String path) {
    return cellOf(path.replaceAll("(?s)^.*[/\\\\]|\\.[^./\\\\]*$", ""));
  }

  /** Converts a name to a CTM field. CTM has no quoting, so spaces become underscores. */
  public static String cellOf(String name) {
    return SPACE.matcher(name).replaceAll("_");
  }

  private static boolean isSeconds(String cell) {
    return cell.matches("\\d{1,7}(\\.\\d*)?|\\.\\d+");
  }

  /**
   * Lower-cases a word and strips the punctuation around it.
   *
   * @hidden
   */
  @Internal
  public static String plain(String word) {
    return word.toLowerCase(Locale.ROOT)
        .replace('\u2019', '\'')
        .replaceAll("^[\"(]+|[\").,;:!?]+$", "");
  }
}
