package org.earmark.indexer.transcription;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.earmark.acoustics.recogniser.Recogniser;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.job.FormatMigration;
import org.earmark.indexer.store.IndexAccess;

/** The recogniser that an index remembers, which gives each new recording its second pass. */
public final class RecogniserSetting {
  private RecogniserSetting() {}

  /** Its name or folder, or empty for none. */
  public static String of(IndexAccess index) throws IOException {
    return index.header().map(IndexHeader::recogniser).orElse("");
  }

  public static String orDefault(IndexAccess index) throws IOException {
    String remembered = of(index);
    return remembered.isEmpty() ? Recogniser.DEFAULT : remembered;
  }

  /** An empty name turns it off. The index must exist. */
  public static void set(IndexAccess index, String recogniser) throws IOException {
    if (!of(index).equals(recogniser)) {
      update(index, header -> header.withRecogniser(recogniser));
    }
  }

  /** The code of the language that new recordings are transcribed in, or empty to detect it. */
  public static String language(IndexAccess index) throws IOException {
    return index.header().map(IndexHeader::language).orElse("");
  }

  /** The index must exist. */
  public static void setLanguage(IndexAccess index, String code) throws IOException {
    if (!language(index).equals(code)) {
      update(index, header -> header.withLanguage(code));
    }
  }

  private static void update(IndexAccess index, UnaryOperator<IndexHeader> change)
      throws IOException {
    index
        .writer()
        .run(
            writer -> {
              FormatMigration.run(writer, index.readers());
              writer.updateHeader(change);
              writer.commit();
              return true;
            });
  }
}
