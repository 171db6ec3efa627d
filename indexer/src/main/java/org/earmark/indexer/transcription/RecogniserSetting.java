package org.earmark.indexer.transcription;

import java.io.IOException;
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
      index
          .writer()
          .run(
              writer -> {
                FormatMigration.run(writer, index.readers());
                writer.updateHeader(header -> header.withRecogniser(recogniser));
                writer.commit();
                return true;
              });
    }
  }
}
