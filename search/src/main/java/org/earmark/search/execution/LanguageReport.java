package org.earmark.search.execution;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.earmark.search.Answer;

/**
 * How a search dealt with the languages of its speech.
 *
 * @param frames the length of the speech in each language. That of no known language counts as
 *     English
 * @param framesWithoutText the length that a term without a pronunciation could not be looked for
 *     in
 * @param pronunciations those that were used beside the English ones
 * @param byTextAlone the languages in which some term had no pronunciation
 */
public record LanguageReport(
    Map<String, Long> frames,
    long framesWithoutText,
    List<Answer.Way> pronunciations,
    Set<String> byTextAlone) {}
