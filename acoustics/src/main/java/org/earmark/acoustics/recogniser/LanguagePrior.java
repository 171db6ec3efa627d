package org.earmark.acoustics.recogniser;

import java.util.List;
import java.util.Map;

/**
 * What is known of a recording's languages before a request.
 *
 * @param allowed the codes to choose among. Empty for all
 * @param heardSeconds by code, the speech that has been transcribed already
 */
public record LanguagePrior(List<String> allowed, Map<String, Double> heardSeconds) {
  public static final LanguagePrior NONE = new LanguagePrior(List.of(), Map.of());
}
