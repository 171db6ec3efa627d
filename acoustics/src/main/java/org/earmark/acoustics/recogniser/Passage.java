package org.earmark.acoustics.recogniser;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.earmark.acoustics.Utterance;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Junctions;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.WordLoop;

/**
 * Utterances of one channel that touch or overlap, with their samples and the best confidences so
 * far. All spans are in the recording's frames. Threads may work on separate spans at once.
 */
final class Passage {
  static final int SAMPLE_RATE = 16_000;
  static final int FRAME_SAMPLES = SAMPLE_RATE / FrameSpan.FRAMES_PER_SECOND;

  /** The encoder gets so much of each end of a pause. The rest would only cost time. */
  private static final int PAUSE_EDGE_FRAMES = 8;

  /** Faint speech that the first pass half hears must reach the head, so this is high. */
  private static final double MIN_PAUSE_CONFIDENCE = Math.log(0.9);

  private final List<Utterance> utterances;
  private final FrameSpan span;
  private final float[] samples;

  /** By frame. They start as the first pass's. */
  private final float[][] confidences;

  /** By frame, from {@link #setConfidences}. */
  private final byte[][] loopScores;

  private final byte[][] junctions;

  /** The middles of long pauses, counted from the passage's start. They stay as they are. */
  private final BitSet omitted = new BitSet();

  /** Takes exactly the samples of the utterances' span. */
  Passage(List<Utterance> utterances, float[] samples) {
    this.utterances = utterances;
    this.samples = samples;
    span = spanOf(utterances);
    confidences = new float[span.length()][Posteriorgram.COLUMNS];
    loopScores = new byte[span.length()][];
    junctions = new byte[span.length()][];
    for (Utterance utterance : utterances) {
      for (int column = 0; column < Posteriorgram.COLUMNS; column++) {
        float[] values = utterance.speech().confidences().column(column);
        for (int t = 0; t < values.length; t++) {
          confidences[utterance.startFrame() - span.start() + t][column] = values[t];
        }
      }
    }
    omitPauses();
  }

  static FrameSpan spanOf(List<Utterance> utterances) {
    return utterances.stream().map(Utterance::span).reduce(FrameSpan::union).orElseThrow();
  }

  List<Utterance> utterances() {
    return utterances;
  }

  int channel() {
    return utterances.get(0).channel();
  }

  /** The spans to encode: all but the middles of long pauses. */
  List<FrameSpan> phrases() {
    List<FrameSpan> phrases = new ArrayList<>();
    for (int start = 0, end; start < span.length(); start = omitted.nextClearBit(end)) {
      end = omitted.nextSetBit(start) < 0 ? span.length() : omitted.nextSetBit(start);
      phrases.add(new FrameSpan(start, end).shift(span.start()));
    }
    return phrases;
  }

  void copySamples(FrameSpan part, float[] to, int toFrame) {
    int from = (part.start() - span.start()) * FRAME_SAMPLES;
    System.arraycopy(samples, from, to, toFrame * FRAME_SAMPLES, part.length() * FRAME_SAMPLES);
  }

  /** Rows of natural log-probabilities. */
  List<float[]> confidences(FrameSpan part) {
    return slice(confidences, part);
  }

  /**
   * Replaces the confidences from a frame on. The word loop runs over the new ones, and over an
   * omitted pause that follows them.
   */
  void setConfidences(int startFrame, List<float[]> rows) {
    int first = startFrame - span.start();
    for (int t = 0; t < rows.size(); t++) {
      confidences[first + t] = rows.get(t);
    }
    int end = omitted.nextClearBit(first + rows.size());
    WordLoop.Heard heard =
        CmuDictionary.wordLoop().hear(Arrays.asList(confidences).subList(first, end));
    for (int t = first; t < end; t++) {
      loopScores[t] = heard.scores(t - first);
      junctions[t] = heard.junction(t - first);
    }
  }

  /** One of the utterances with the new confidences, which all its frames must have. */
  Utterance rescored(Utterance utterance) {
    FrameSpan part = utterance.span();
    ByteBuffer loop = ByteBuffer.allocate(part.length() * WordLoop.BYTES);
    slice(loopScores, part).forEach(loop::put);
    var speech =
        new Speech(
            utterance.speech().features(), Posteriorgram.quantise(confidences(part)), loop.array());
    return new Utterance(
        utterance.channel(), part.start(), speech.with(Junctions.of(slice(junctions, part))));
  }

  private void omitPauses() {
    int pauseStart = 0;
    for (int t = 0; t <= confidences.length; t++) {
      if (t == confidences.length || confidences[t][Phoneme.SIL.column()] < MIN_PAUSE_CONFIDENCE) {
        if (t - pauseStart > 2 * PAUSE_EDGE_FRAMES) {
          omitted.set(pauseStart + PAUSE_EDGE_FRAMES, t - PAUSE_EDGE_FRAMES);
        }
        pauseStart = t + 1;
      }
    }
  }

  private <T> List<T> slice(T[] byFrame, FrameSpan part) {
    return Arrays.asList(byFrame).subList(part.start() - span.start(), part.end() - span.start());
  }
}
