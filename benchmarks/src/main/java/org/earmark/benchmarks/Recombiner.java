package org.earmark.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.earmark.acoustics.Utterance;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Junctions;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.WordLoop;

/**
 * Synthesises any amount of analysed speech from a small sample. It cuts the sample at the word
 * loop's word boundaries and joins the pieces in random order. Each piece gets a random speed, and
 * each phoneme's confidences move by up to one quantisation level. As a result no two utterances
 * are the same, while phonemes, trigrams and words are about as frequent as in real speech.
 */
final class Recombiner {
  private static final int MIN_PIECE_FRAMES = 10;
  private static final int WORST_LEVEL = 15;

  private record Piece(Speech speech, FrameSpan span) {}

  private final List<Piece> pieces = new ArrayList<>();
  private final List<Integer> lengths = new ArrayList<>();

  Recombiner(List<Utterance> source) {
    for (Utterance utterance : source) {
      Speech speech = utterance.speech();
      lengths.add(speech.frames());
      int start = 0;
      for (int t = MIN_PIECE_FRAMES; t < speech.frames(); t++) {
        if (t - start >= MIN_PIECE_FRAMES && speech.loop()[WordLoop.BYTES * t] <= 1) {
          pieces.add(new Piece(speech, new FrameSpan(start, t)));
          start = t;
        }
      }
    }
  }

  /**
   * Returns the utterances of one synthetic recording. Their lengths are sampled from the source's,
   * and they are spaced so that speech fills the given fraction of the time.
   */
  List<Utterance> recording(int frames, double speechFraction, SplittableRandom random) {
    List<Utterance> utterances = new ArrayList<>();
    for (int start = 0; start < frames; ) {
      Speech speech = utterance(lengths.get(random.nextInt(lengths.size())), random);
      utterances.add(new Utterance(0, start, speech));
      start += (int) (speech.frames() / Math.min(speechFraction, 1));
    }
    return utterances;
  }

  private Speech utterance(int frames, SplittableRandom random) {
    byte[] features = new byte[frames * Speech.FEATURES];
    byte[] loop = new byte[frames * WordLoop.BYTES];
    byte[][] columns = new byte[Posteriorgram.COLUMNS][(frames + 1) / 2];
    List<byte[]> junctions = new ArrayList<>(Collections.nCopies(frames, new byte[0]));
    for (int at = 0; at < frames; ) {
      Piece piece = pieces.get(random.nextInt(pieces.size()));
      int scaledFrames = (int) (piece.span().length() * random.nextDouble(0.85, 1.2));
      int[] sources = new int[Math.min(scaledFrames, frames - at) + 1];
      Arrays.setAll(sources, n -> piece.span().start() + n * piece.span().length() / scaledFrames);
      List<byte[]> pieceJunctions = piece.speech().junctions().frames(piece.span());
      for (int n = 0; n + 1 < sources.length; n++) {
        System.arraycopy(
            piece.speech().features(),
            sources[n] * Speech.FEATURES,
            features,
            (at + n) * Speech.FEATURES,
            Speech.FEATURES);
        loop[WordLoop.BYTES * (at + n)] = piece.speech().loop()[WordLoop.BYTES * sources[n]];
        for (int t = sources[n]; t < sources[n + 1]; t++) {
          loop[WordLoop.BYTES * (at + n) + 1] += piece.speech().loop()[WordLoop.BYTES * t + 1];
          if (pieceJunctions.get(t - piece.span().start()).length > 0) {
            junctions.set(at + n, pieceJunctions.get(t - piece.span().start()));
          }
        }
      }
      for (int column = 0; column < columns.length; column++) {
        copy(
            piece.speech().confidences().packed(column),
            sources,
            random.nextInt(-1, 2),
            columns[column],
            at);
      }
      at += sources.length - 1;
    }
    return new Speech(features, new Posteriorgram(frames, columns), loop)
        .with(Junctions.of(junctions));
  }

  private static void copy(byte[] from, int[] sources, int change, byte[] to, int at) {
    for (int n = 0; n + 1 < sources.length; n++) {
      int level = (from[sources[n] >> 1] >> (4 * (sources[n] & 1))) & WORST_LEVEL;
      to[(at + n) >> 1] |=
          (byte) (Math.max(0, Math.min(level + change, WORST_LEVEL)) << (4 * ((at + n) & 1)));
    }
  }
}
