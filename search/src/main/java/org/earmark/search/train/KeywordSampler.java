package org.earmark.search.train;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.search.Transcript;

/** Samples training keywords from transcripts, in a mix that resembles real queries. */
public final class KeywordSampler {
  private static final int MIN_PHONEMES = 3;
  private static final int LONG_PHONEMES = 6;
  private static final int MIN_PHRASE_PHONEMES = 7;
  private static final int MAX_PHRASE_PAUSE_FRAMES = 25;

  private enum Kind {
    LONG(0.35),
    SHORT(0.3),
    OUT_OF_VOCABULARY(0.15),
    PHRASE(0.2);

    final double share;

    Kind(double share) {
      this.share = share;
    }
  }

  private KeywordSampler() {}

  /** The keywords of a list of queries, as {@link #of} takes those that are reserved. */
  public static Set<String> keywordsOf(Collection<String> queries) {
    return queries.stream()
        .map(query -> query.replace("\"", "").strip().toLowerCase(Locale.ROOT))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /**
   * Returns a deterministic sample of up to {@code count} keywords. None is reserved or is a
   * homophone of a reserved word, and no phrase contains a reserved word.
   */
  public static List<String> of(
      Collection<List<Transcript.Word>> recordings, int count, Set<String> reserved) {
    Set<Object> reservedSounds = new HashSet<>();
    reserved.forEach(word -> reservedSounds.addAll(CmuDictionary.variants(word)));
    Map<Kind, Set<String>> spoken = new EnumMap<>(Kind.class);
    for (List<Transcript.Word> words : recordings) {
      for (int first = 0; first < words.size(); first++) {
        List<String> run = new ArrayList<>();
        for (int i = first;
            i < Math.min(first + 3, words.size()) && follows(words, first, i);
            i++) {
          String word = words.get(i).text();
          if (!word.matches("[a-z]+('[a-z]+)?")
              || reserved.contains(word)
              || !Collections.disjoint(reservedSounds, CmuDictionary.variants(word))) {
            break;
          }
          run.add(word);
          String keyword = String.join(" ", run);
          if (!reserved.contains(keyword)) {
            kind(run)
                .ifPresent(kind -> spoken.computeIfAbsent(kind, k -> new TreeSet<>()).add(keyword));
          }
        }
      }
    }
    var random = new Random(0);
    List<String> sampled = new ArrayList<>();
    spoken.forEach(
        (kind, keywords) -> {
          List<String> shuffled = new ArrayList<>(keywords);
          Collections.shuffle(shuffled, random);
          sampled.addAll(
              shuffled.subList(0, Math.min(shuffled.size(), (int) (count * kind.share))));
        });
    return sampled;
  }

  private static boolean follows(List<Transcript.Word> words, int first, int i) {
    return i == first
        || words.get(i).span().start() - words.get(i - 1).span().end() <= MAX_PHRASE_PAUSE_FRAMES;
  }

  private static Optional<Kind> kind(List<String> words) {
    if (!words.stream().allMatch(CmuDictionary::lists)) {
      return words.size() == 1 && words.get(0).length() > 3
          ? Optional.of(Kind.OUT_OF_VOCABULARY)
          : Optional.empty();
    }
    int phonemes =
        words.stream().mapToInt(word -> CmuDictionary.variants(word).get(0).size()).sum();
    if (words.size() > 1) {
      return phonemes >= MIN_PHRASE_PHONEMES ? Optional.of(Kind.PHRASE) : Optional.empty();
    }
    return phonemes < MIN_PHONEMES
        ? Optional.empty()
        : Optional.of(phonemes >= LONG_PHONEMES ? Kind.LONG : Kind.SHORT);
  }
}
