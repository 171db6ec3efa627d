package org.earmark.indexer.metadata;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the text files that go with a recording by their names, in any letter case and Unicode
 * normal form. It lists each folder once, so one serves for one indexing run. Thread-safe.
 */
public final class SidecarFinder {
  /** The best first. */
  private static final List<String> ENDINGS =
      List.of("vtt", "srt", "sbv", "json", "transcript", "txt");

  /** Files that often share a transcript's name, and are not the recording that it belongs to. */
  private static final Set<String> DOCUMENTS =
      Set.of("ass csv doc docx html jpg lrc md odt pdf png rtf ssa tsv ttml xml".split(" "));

  /** Recordings come folder by folder, so few listings need to be kept. */
  private static final int MAX_FOLDERS = 64;

  /**
   * A text file beside a recording.
   *
   * @param ending in lower case, without its dot
   */
  public record Match(Path file, String ending, SidecarQualifier qualifier) {
    /** Whether its ending promises cues. */
    public boolean isCaptions() {
      return ENDINGS.indexOf(ending) < ENDINGS.indexOf("json");
    }
  }

  /**
   * A folder's files, by their folded names.
   *
   * @param others the names of those that may be recordings, with and without their endings
   */
  private record Listing(NavigableMap<String, List<Path>> texts, Set<String> others) {}

  private final Map<Path, Listing> listings = new HashMap<>();

  /** The files that may hold a recording's words, the best first. */
  public List<Match> beside(Path recording) throws IOException {
    Listing folder = listing(Objects.requireNonNull(recording.toAbsolutePath().getParent()));
    String name = fold(nameOf(recording));
    String stem = stem(name);
    List<Match> matches = new ArrayList<>();
    folder
        .texts()
        .subMap(stem, stem + Character.MAX_VALUE)
        .forEach(
            (text, files) -> {
              String own = stem(text).startsWith(name) ? name : stem;
              if (text.equals(name)
                  || !stem(text).startsWith(own)
                  || isAnothers(stem(text), own, folder)) {
                return;
              }
              Optional<SidecarQualifier> qualifier =
                  SidecarQualifier.of(stem(text).substring(own.length()));
              for (Path file : files) {
                qualifier
                    .map(found -> new Match(file, ending(text), found))
                    .ifPresent(matches::add);
              }
            });
    // "talk.notes.txt" and "talk.info.json" are seldom transcripts.
    matches.removeIf(match -> !match.isCaptions() && match.qualifier() == SidecarQualifier.OTHER);
    String exact = stem(nameOf(recording));
    matches.sort(
        Comparator.comparing((Match match) -> !match.qualifier().isTrusted())
            .thenComparing(match -> match.qualifier() == SidecarQualifier.FOREIGN)
            .thenComparing(match -> !match.isCaptions())
            .thenComparing(match -> !nameOf(match.file()).startsWith(exact))
            .thenComparing(Match::qualifier)
            .thenComparing(match -> ENDINGS.indexOf(match.ending()))
            .thenComparing(match -> nameOf(match.file()).length())
            .thenComparing(Match::file));
    return matches;
  }

  /** Whether another file has more of the name, as "talk.en.mp3" has of "talk.en.srt". */
  private static boolean isAnothers(String text, String own, Listing folder) {
    return IntStream.rangeClosed(own.length() + 1, text.length())
        .filter(end -> end == text.length() || !Character.isLetterOrDigit(text.charAt(end)))
        .anyMatch(end -> folder.others().contains(text.substring(0, end)));
  }

  private synchronized Listing listing(Path folder) throws IOException {
    Listing listing = listings.get(folder);
    if (listing == null) {
      listing = new Listing(new TreeMap<>(), new HashSet<>());
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
        for (Path file : files) {
          String name = fold(nameOf(file));
          if (ENDINGS.contains(ending(name)) && Files.isRegularFile(file)) {
            listing.texts().computeIfAbsent(name, key -> new ArrayList<>()).add(file);
          } else if (!DOCUMENTS.contains(ending(name))) {
            listing.others().addAll(List.of(name, stem(name)));
          }
        }
      } catch (DirectoryIteratorException e) {
        throw new IOException(folder + " cannot be listed: " + e.getMessage(), e);
      }
      if (listings.size() == MAX_FOLDERS) {
        listings.clear();
      }
      listings.put(folder, listing);
    }
    return listing;
  }

  /** Names that the locale cannot decode would all look alike, so their bytes are used. */
  private static String nameOf(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains("\uFFFD") ? file.toUri().getRawPath().replaceFirst(".*/(?=.)", "") : name;
  }

  private static String fold(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  private static String stem(String name) {
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  private static String ending(String name) {
    return name.substring(Math.min(stem(name).length() + 1, name.length()));
  }
}
