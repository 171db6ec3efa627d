package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.earmark.acoustics.frontend.MelBands;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.Hit;

/** A recording of a speaker's test clips, one after another: each keyword once, and then again. */
final class DigitRecording {
  private final String speaker;
  private final List<String> keywords;
  private final List<float[]> clips = new ArrayList<>();

  /** Each clip's number, by the second at which it starts. */
  private final TreeMap<Double, Integer> starts = new TreeMap<>();

  DigitRecording(DigitStrings strings, int repetitions, Optional<Noise> noise) {
    this(strings, strings.keywords, repetitions, noise);
  }

  /** A recording of only some of the speaker's keywords. */
  DigitRecording(
      DigitStrings strings, List<String> keywords, int repetitions, Optional<Noise> noise) {
    this.speaker = strings.speaker;
    this.keywords = keywords;
    long samples = 0;
    for (int repetition = 0; repetition < repetitions; repetition++) {
      for (String keyword : keywords) {
        float[] clip = strings.test(keyword, repetition, noise);
        starts.put(samples / (double) MelBands.SAMPLE_RATE, clips.size());
        clips.add(clip);
        samples += clip.length;
      }
    }
  }

  /** Returns the number of the clip that holds the middle of a hit. */
  int clipAt(double startSeconds, double endSeconds) {
    return Objects.requireNonNull(starts.floorEntry((startSeconds + endSeconds) / 2)).getValue();
  }

  private String keyword(int clip) {
    return keywords.get(clip % keywords.size());
  }

  /**
   * Returns whether each hit is in a clip of the keyword. A clip's later hits count neither way.
   */
  List<Optional<Boolean>> label(String keyword, List<Hit> hits) {
    Set<Integer> seen = new HashSet<>();
    List<Optional<Boolean>> labels = new ArrayList<>();
    for (Hit hit : hits) {
      int clip = clipAt(hit.startSeconds(), hit.endSeconds());
      labels.add(seen.add(clip) ? Optional.of(keyword(clip).equals(keyword)) : Optional.empty());
    }
    return labels;
  }

  /** Adds a keyword's score in every clip, given those of the clips in which it was found. */
  void score(String keyword, Map<Integer, Double> found, Detections scores) {
    for (int clip = 0; clip < clips.size(); clip++) {
      scores.add(keyword(clip).equals(keyword), found.getOrDefault(clip, Double.NEGATIVE_INFINITY));
    }
  }

  byte[] wav() {
    return Samples.wav(Samples.join(clips));
  }

  /** Writes the recording into a folder, unless it is there already, and indexes it there. */
  SpeechIndex index(Path folder) throws IOException {
    Path file = Files.createDirectories(folder).resolve(speaker + ".wav");
    byte[] wav = wav();
    if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), wav)) {
      Files.write(file, wav);
    }
    return EmbeddedIndex.of(file, folder.resolve(speaker));
  }
}
