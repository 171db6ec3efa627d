package org.earmark.search;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.earmark.language.PronunciationException;
import org.earmark.language.UserLexicon;
import org.earmark.language.files.TextFiles;

/**
 * A user's pronunciation lexicon, which overrides the dictionary and letter-to-sound (G2P) guesses.
 * Immutable. A line is {@code Siobhan = shiv awn} or {@code Siobhan = /SH IH V AO N/}; a word may
 * have several lines.
 */
public final class Lexicon {
  public static final Lexicon EMPTY = new Lexicon(UserLexicon.EMPTY);

  private final UserLexicon entries;

  private Lexicon(UserLexicon entries) {
    this.entries = entries;
  }

  /** Reads a file, in the code page if it is not UTF-8 or UTF-16. */
  public static Lexicon read(Path file, Charset codePage) throws IOException {
    try {
      return parse(TextFiles.read(file, codePage));
    } catch (QueryException e) {
      throw new IOException(file + ", " + e.getMessage(), e);
    }
  }

  /**
   * Parses a lexicon.
   *
   * @throws QueryException if a line is invalid; the message names the line
   */
  public static Lexicon parse(String text) {
    try {
      return new Lexicon(UserLexicon.parse(text));
    } catch (PronunciationException e) {
      throw new QueryException(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the union of two lexicons. For a word in both, the other's pronunciations are used. */
  public Lexicon with(Lexicon other) {
    return new Lexicon(entries.with(other.entries));
  }

  UserLexicon entries() {
    return entries;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Lexicon that && entries.equals(that.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }
}
