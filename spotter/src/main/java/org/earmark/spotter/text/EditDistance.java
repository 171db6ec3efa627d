package org.earmark.spotter.text;

import java.util.Arrays;

/** Levenshtein's distance from one text to another that grows. Not thread-safe. */
public final class EditDistance {
  private final CharSequence wanted;

  /** The distance to each prefix of the wanted text. */
  private final int[] row;

  public EditDistance(CharSequence wanted) {
    this.wanted = wanted;
    row = new int[wanted.length() + 1];
    Arrays.setAll(row, n -> n);
  }

  public void append(CharSequence more) {
    for (int i = 0; i < more.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int substituted = diagonal + (more.charAt(i) == wanted.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substituted, 1 + Math.min(row[j], row[j - 1]));
      }
    }
  }

  /** That of the growing text. */
  public int length() {
    return row[0];
  }

  public int edits() {
    return row[wanted.length()];
  }

  /** One less the distance over the greater length. */
  public double similarity() {
    return 1 - edits() / (double) Math.max(Math.max(wanted.length(), length()), 1);
  }
}
