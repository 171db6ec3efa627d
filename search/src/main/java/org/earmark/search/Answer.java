package org.earmark.search;

import java.util.List;
import org.earmark.spotter.Pronunciation;

/**
 * What a search found, and what it listened for.
 *
 * @param query as it was given
 * @param hits the best first
 * @param warnings for the person who asked
 */
public record Answer(
    String query, List<Pronunciation> pronunciations, List<Hit> hits, List<String> warnings) {}
