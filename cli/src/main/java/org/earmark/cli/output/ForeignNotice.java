package org.earmark.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.earmark.indexer.Recording;
import org.earmark.indexer.text.CatalogueLanguage;
import org.earmark.language.analysis.Languages;

/** Names the recordings that are probably not in English and lack the second pass. */
public final class ForeignNotice {
  private static final int MAX_NAMES = 10;

  private ForeignNotice() {}

  /**
   * Prints nothing if there are none.
   *
   * @param backend the option that names the index, with its value
   */
  public static void print(PrintWriter err, List<Recording> recordings, String backend) {
    List<Recording> foreign =
        recordings.stream().filter(CatalogueLanguage::hasUnsearchableSpeech).toList();
    if (foreign.isEmpty()) {
      return;
    }
    Messages.print(
        err,
        "warning: searches will miss speech that is probably not English, in "
            + Messages.count(foreign.size(), "recording")
            + ":");
    foreign.stream()
        .limit(MAX_NAMES)
        .forEach(recording -> err.println("  " + Messages.sanitise(recording.name())));
    if (foreign.size() > MAX_NAMES) {
      err.println("  and " + (foreign.size() - MAX_NAMES) + " more");
    }
    err.println(Messages.sanitise("To make it searchable, run: " + command(backend)));
  }

  public static String command(String backend) {
    return "earmark transcribe --foreign " + backend;
  }

  /** What a list says of a recording's languages. Empty if nothing is known. */
  public static String languages(Recording recording) {
    List<String> names =
        new ArrayList<>(recording.transcribed().languages().stream().map(Languages::name).toList());
    if (CatalogueLanguage.hasUnsearchableSpeech(recording)) {
      names.add("probably not English, and not transcribed");
    }
    return String.join(", ", names);
  }
}
