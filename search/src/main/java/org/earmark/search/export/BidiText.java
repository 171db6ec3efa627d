package org.earmark.search.export;

/** Keeps right-to-left text in order where it stands in plain text. Other text is left as it is. */
public final class BidiText {
  private static final char FIRST_STRONG_ISOLATE = '\u2068';
  private static final char RIGHT_TO_LEFT_ISOLATE = '\u2067';
  private static final char POP_ISOLATE = '\u2069';
  private static final char RIGHT_TO_LEFT_MARK = '\u200F';

  private BidiText() {}

  /** Wraps text so that it neither reorders what stands beside it nor is reordered by that. */
  public static String isolate(String text) {
    return text.codePoints().anyMatch(BidiText::isRightToLeft)
        ? (isMostlyRightToLeft(text) ? RIGHT_TO_LEFT_ISOLATE : FIRST_STRONG_ISOLATE)
            + text
            + POP_ISOLATE
        : text;
  }

  /** Marks both ends of a caption. Many players know no isolates, and would move its full stop. */
  static String caption(String text) {
    return isMostlyRightToLeft(text) ? RIGHT_TO_LEFT_MARK + text + RIGHT_TO_LEFT_MARK : text;
  }

  static boolean isMostlyRightToLeft(String text) {
    return 2 * text.codePoints().filter(BidiText::isRightToLeft).count()
        > text.codePoints().filter(Character::isLetter).count();
  }

  private static boolean isRightToLeft(int character) {
    byte direction = Character.getDirectionality(character);
    return direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
        || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC;
  }
}
