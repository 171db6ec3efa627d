package org.earmark.indexer.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Transcribed;
import org.earmark.language.analysis.Languages;

/**
 * A recording's {@code language} column. A file's own tag is not used, since tools set it blindly.
 */
public final class CatalogueLanguage {
  private static final String COLUMN = "language";
  private static final Pattern SEPARATOR = Pattern.compile("[,;|/+&\\v]|\\sand\\s");
  private static final Pattern REMARK = Pattern.compile("\\([^()]*\\)");

  private CatalogueLanguage() {}

  /**
   * Whisper's codes for a value such as "fre" or "English; French (Canada)". Empty without a value,
   * and for one that names a language Whisper lacks.
   */
  public static List<String> of(Recording recording) {
    String written = written(recording);
    if (written.isEmpty()) {
      return List.of();
    }
    List<Optional<String>> codes =
        SEPARATOR
            .splitAsStream(REMARK.matcher(written).replaceAll(""))
            .filter(part -> !part.isBlank())
            .map(Languages::code)
            .distinct()
            .toList();
    return codes.stream().allMatch(Optional::isPresent)
        ? codes.stream().flatMap(Optional::stream).toList()
        : List.of();
  }

  /**
   * Whether a recording has speech without the second pass that is probably not English, and so can
   * hardly be found. The catalogue's word counts for more than the first pass's estimate.
   */
  public static boolean hasUnsearchableSpeech(Recording recording) {
    Transcribed state = recording.transcribed();
    List<String> listed = of(recording);
    return listed.isEmpty()
        ? state.foreignSeconds() > 0
        : state.share() < 1 && !listed.equals(List.of(Languages.ENGLISH));
  }

  /** The value as the catalogue has it, or empty. */
  public static String written(Recording recording) {
    return recording.columns().getOrDefault(COLUMN, "").strip();
  }
}
