package org.earmark.indexer.annotation;

/** The checks that all annotations share. */
final class Limits {
  static final int MAX_NAME = 200;
  static final int MAX_TEXT = 10_000;

  private Limits() {}

  static void require(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalArgumentException(problem);
    }
  }

  static void requireAtMost(int characters, String name, String text) {
    require(
        text.length() <= characters,
        name + " may have " + characters + " characters at most, not " + text.length());
  }

  static void requireIdentity(String id, String author) {
    require(id.matches("[\\w-]{1,64}"), "an id is 1 to 64 letters, digits or hyphens");
    requireAtMost(MAX_NAME, "author", author);
  }
}
