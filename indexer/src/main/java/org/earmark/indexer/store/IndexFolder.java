package org.earmark.indexer.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.earmark.indexer.format.IndexHeader;

/** Opens an index folder, and checks that Lucene would not delete unrelated files in it. */
public final class IndexFolder {
  private static final Pattern OWN_FILE =
      Pattern.compile(
          "write\\.lock|(pending_)?segments_[a-z0-9]+|_.*\\.(cfe|cfs|doc|dvd|dvm|fdm|fdt|fdx|fnm|kdd|kdi|kdm|liv|nvd|nvm|pay|pos|psm|si|tim|tip|tmd|tmp)");

  /** What users add through the search page. It stays when they delete the index to rebuild it. */
  private static final Set<String> USER_FILES =
      Set.of("uploads", "annotations.jsonl", "annotations.lock");

  private IndexFolder() {}

  public static Directory existing(Path folder) throws IOException {
    // Lucene would create the folder, and a mistyped name should leave nothing behind.
    Directory directory = Files.isDirectory(folder) ? FSDirectory.open(folder) : null;
    if (directory == null || !DirectoryReader.indexExists(directory)) {
      IOUtils.close(directory);
      throw new IOException(
          "there is no index in " + folder + ". Make one with: earmark index PATH");
    }
    return directory;
  }

  public static Directory existingOrNew(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException(folder + " is a file, and an index needs a folder");
    }
    return FSDirectory.open(folder);
  }

  /**
   * Refuses a folder with unrelated files. Lucene's writer deletes every file whose name looks like
   * a leftover of its own, such as {@code _a.wav}.
   */
  static void requireSafeToWrite(Directory directory, Path folder) throws IOException {
    boolean isIndex = DirectoryReader.indexExists(directory);
    for (String name : directory.listAll()) {
      boolean atRisk =
          IndexFileNames.CODEC_FILE_PATTERN.matcher(name).matches()
              || name.matches("(pending_)?segments.*");
      if (!name.startsWith(".")
          && (atRisk || !isIndex)
          && !OWN_FILE.matcher(name).matches()
          && !USER_FILES.contains(name)) {
        throw new IOException(
            folder
                + " holds other files, such as "
                + name
                + ". An index needs a folder of its own");
      }
    }
    if (isIndex) {
      IndexHeader.of(SegmentInfos.readLatestCommit(directory).getUserData(), folder.toString());
    }
  }
}
