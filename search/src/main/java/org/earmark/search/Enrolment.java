package org.earmark.search;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.earmark.language.text.TextFolding;
import org.earmark.search.execution.GeneralWeights;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.SpokenExamples;
import org.earmark.spotter.Spotter;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.Template;
import org.earmark.spotter.example.ExampleCalibration;
import org.earmark.spotter.example.ExampleSpotter;
import org.earmark.spotter.example.ExampleTemplate;

/** A query word that is defined by spoken examples. Two enrolments are equal only if identical. */
final class Enrolment {
  /** Loaded on first use. */
  private static final class Included {
    static final ExampleCalibration CALIBRATION =
        ExampleCalibration.read(GeneralWeights.load("example.properties"));
  }

  private final String key;

  /** They find the candidates, and stand for the word in the lexicon. */
  private final List<Pronunciation> pronunciations;

  private final ExampleTemplate averaged;

  /** The voice-activation paper's template, if the examples were given for a Viterbi spotter. */
  private final Optional<Template> gaussian;

  Enrolment(String word, List<Speech> clips, SpotterName spotter) {
    key = TextFolding.key(word);
    if (key.isEmpty()) {
      throw new QueryException("'" + word + "' cannot name a keyword: it has no letter or digit");
    }
    List<Speech> spoken =
        clips.stream().filter(clip -> SpokenExamples.speechSpan(clip).isPresent()).toList();
    List<Pronunciation> recognised = SpokenExamples.pronunciations(spoken);
    if (recognised.isEmpty()) {
      throw new QueryException("no speech was heard in the example of '" + word + "'");
    }
    boolean byGaussians = spotter.isViterbi() && !spotter.needsBaselines();
    pronunciations = byGaussians ? recognised.subList(0, 1) : recognised;
    gaussian = byGaussians ? Optional.of(new Template(spoken)) : Optional.empty();
    averaged = new ExampleTemplate(spoken);
  }

  /** Returns a spotter that matches the enrolled words by their templates, and others as before. */
  static Spotter over(Spotter ordinary, SpotterName name, List<Enrolment> enrolments) {
    Map<List<List<Phoneme>>, Spotter> byPhonemes = new HashMap<>();
    for (Enrolment enrolment : enrolments) {
      enrolment
          .spotter(ordinary, name)
          .ifPresent(own -> enrolment.pronunciations.forEach(p -> byPhonemes.put(p.words(), own)));
    }
    if (byPhonemes.isEmpty()) {
      return ordinary;
    }
    return new Spotter() {
      @Override
      public Optional<Detection> judge(Candidate candidate) {
        return byPhonemes.getOrDefault(candidate.keyword().words(), ordinary).judge(candidate);
      }

      @Override
      public boolean readsEveryColumn(Pronunciation keyword) {
        return byPhonemes.containsKey(keyword.words());
      }
    };
  }

  Lexicon lexicon() {
    return Lexicon.parse(
        pronunciations.stream().map(said -> key + " = /" + said + "/\n").collect(joining()));
  }

  boolean defines(String word) {
    return key.equals(TextFolding.key(word));
  }

  /** Whether it cannot be searched for by its pronunciations alone, as Solr would have to. */
  boolean needsTemplate() {
    return gaussian.isPresent();
  }

  /** Returns the length in frames of the template that a spotter matches, if it matches one. */
  OptionalInt templateFrames(SpotterName name) {
    return gaussian.isPresent() || name.equals(SpotterName.DEFAULT)
        ? OptionalInt.of(averaged.length())
        : OptionalInt.empty();
  }

  private Optional<Spotter> spotter(Spotter ordinary, SpotterName name) {
    return gaussian.isEmpty() && name.equals(SpotterName.DEFAULT)
        ? Optional.of(new ExampleSpotter(averaged, pronunciations, ordinary, Included.CALIBRATION))
        : gaussian.map(template -> template.spotter(name));
  }
}
