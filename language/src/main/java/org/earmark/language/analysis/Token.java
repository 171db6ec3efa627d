package org.earmark.language.analysis;

/**
 * The smallest piece of a text at which a match can start or end: a word, or one character of a
 * script in which the ends of words are a matter of opinion.
 *
 * @param letters folded, and never empty
 * @param reading its share of its word's reading in Japanese, and otherwise its letters
 * @param start the index of its first character in the text
 * @param isCharacter whether it is one character of such a script
 * @param startsWord whether the tokenizer starts a word here
 */
public record Token(
    String letters, String reading, int start, int end, boolean isCharacter, boolean startsWord) {}
