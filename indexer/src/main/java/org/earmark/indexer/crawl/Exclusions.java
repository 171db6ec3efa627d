package org.earmark.indexer.crawl;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The files and folders that are left out of a folder's listing, unless the user names them. */
final class Exclusions {
  /** Recycle bins, snapshots, thumbnails and the like, in lower case. */
  private static final Set<String> SYSTEM_FOLDERS =
      Set.of(
          // Windows
          "$recycle.bin",
          "system volume information",
          "dfsrprivate",
          // Synology
          "#recycle",
          "#snapshot",
          "@eadir",
          "@sharebin",
          "@sharesnap",
          "@tmp",
          // QNAP
          "@recycle",
          "@recently-snapshot",
          "@__thumb",
          "@transcode",
          "network recycle bin",
          // NetApp, Buffalo and others
          "~snapshot",
          "~snapsht",
          "trashbox",
          "recycle bin",
          "lost+found",
          // Apple's file sharing and archives
          "network trash folder",
          "temporary items",
          "__macosx");

  /** Older Windows bins, which are ordinary words in any other case, and shadow copies over SMB. */
  private static final Pattern SYSTEM_FOLDER = Pattern.compile("RECYCLE[DR]|@GMT-\\d{4}\\..*");

  private Exclusions() {}

  /** Whether a name is hidden. A title that begins with three dots is not. */
  static boolean isHidden(String name) {
    return name.startsWith(".") && !name.startsWith("...");
  }

  static boolean isSystemFolder(String name) {
    return SYSTEM_FOLDERS.contains(name.toLowerCase(Locale.ROOT))
        || SYSTEM_FOLDER.matcher(name).matches();
  }
}
